// One task engine as a search: it steps the engine, and passes schedules and bounds both ways.

import { type EngineSpec, TaskEngine } from "../../wasm/task-engine.js";
import type { Candidate } from "../batches.js";
import { waitFor } from "../interleave.js";
import { compareScores, type Score } from "../score.js";
import type { SearchContext } from "../search.js";
import { SLICE, type Steps } from "../steps.js";
import type { Exchange } from "./exchange.js";

/** To copy one number of the form into an engine, which then sets itself up. */
const LOAD_WORK = 5;
/** An engine searches so many times as long as it took to pass its last schedule on. */
const SEARCH_PER_EXCHANGE = 10;

type Context = SearchContext<unknown>;

export class EngineRun {
  private work = 0;
  /** The lane's best schedule when the engine was last told of it, and the score of the engine's own. */
  private seen?: Candidate;
  private score?: Score;

  constructor(
    private readonly spec: EngineSpec,
    private readonly exchange: Exchange,
  ) {}

  *run(context: Context): Steps {
    const { base64 } = yield* waitFor(this.spec.code());
    const flat = yield* this.exchange.flatForm();
    yield LOAD_WORK * flat.length;
    const engine = new TaskEngine(base64, flat, { ...context, lanes: context.lanes() });
    for (let nextExchange = 0, isDone = false; !isDone; ) {
      if (this.work >= nextExchange)
        nextExchange = this.work + SEARCH_PER_EXCHANGE * (yield* this.trade(engine, context));
      const work = engine.step(SLICE);
      isDone = work === undefined;
      this.work += work ?? 0;
      if (isDone) yield* this.report(engine, context);
      this.exchange.prove(engine.bound(), context);
      yield work ?? 0;
    }
  }

  /** Gives the work that it took. */
  private *trade(engine: TaskEngine, context: Context): Steps<number> {
    const spent = yield* this.report(engine, context);
    const best = context.best();
    if (!best || best === this.seen) return spent;
    this.seen = best;
    if (this.score && compareScores(best.score, this.score) >= 0) return spent;
    yield this.exchange.work;
    const solution = this.exchange.solutionOf(best);
    if (solution) {
      engine.inject(solution);
      this.score = best.score;
    }
    return spent + this.exchange.work;
  }

  private *report(engine: TaskEngine, context: Context): Steps<number> {
    const solution = engine.best();
    if (!solution) return 0;
    this.score = this.exchange.scoreOf(solution);
    const best = context.best();
    if (best && compareScores(this.score, best.score) >= 0) return 0;
    return yield* this.exchange.offer(solution, context);
  }
}
