// Pass after pass, each at whatever is not yet proven.

import { BATCH, type Batches, type Candidate, CYCLE, TIMES, totalLaunches } from "../../run/batches.js";
import { deriveSeed } from "../../run/interleave.js";
import { provenLevels } from "../../run/score.js";
import type { SearchContext } from "../../run/search.js";
import type { Steps } from "../../run/steps.js";
import { Replayer } from "../../wasm/replay.js";
import { type Aim, aimEarlier, aimHigher } from "./aim.js";
import { lower } from "./lower.js";
import { Pace } from "./pace.js";
import { Pass } from "./pass.js";
import { provingStyle, type Style, searchingStyle } from "./styles.js";
import { NEAR_OVERFLOW, survey, type Terrain } from "./survey.js";

/** The most decisions, cycles times processes, in a pass. */
const MAX_DECISIONS = 3e6;
/** Up to this many launches and cycles, an exhaustive beam may well get through. */
const SMALL = 300;
/** The share of passes that keep the beginning of the best schedule. */
const RESUMING = 0.6;
/** The factor by which a horizon that was cut short for overflow is let out after each pass. */
const REACHING = 1.15;

/** Needs a best schedule to start from, be it an empty one. */
export function* programmeSearch(context: SearchContext): Steps {
  const { problem } = context;
  const horizon = problem.horizon < Infinity ? problem.horizon : generousHorizon(context);
  const terrain = yield* survey(problem, horizon);
  if (!terrain) return;
  if (horizon === problem.horizon) context.prove([-Math.floor(terrain.bound)]);
  yield* new Campaign(context, terrain).run();
}

/** For a project that ends by itself: time enough to do better than the best so far. */
function generousHorizon({ best, problem }: SearchContext): number {
  const end = best()?.score.at(-1) ?? 0;
  return Math.ceil(1.5 * end) + 2 * problem.delays.reduce((a, b) => Math.max(a, b), 1);
}

class Campaign {
  private readonly replayer: Replayer;
  private readonly pace: Pace;
  private draws = 0;
  /** How many cycles the next attempt at an earlier end tries to save. */
  private saving = 1;
  private isStuck = false;

  constructor(
    private readonly context: SearchContext,
    private readonly terrain: Terrain,
  ) {
    this.replayer = new Replayer(context.problem);
    this.pace = new Pace(terrain.reach * context.problem.delays.length);
  }

  *run(): Steps {
    for (let round = 0; !this.isStuck; round++) {
      const aim = this.nextAim(round);
      if (aim.horizon < 1 || aim.horizon * this.context.problem.delays.length > MAX_DECISIONS) return;
      const { end } = this;
      yield* this.attempt(aim, round);
      if (aim.horizon < end) this.saving = this.end < end ? 2 * this.saving : 1;
    }
  }

  private get best(): Candidate {
    return this.context.best() as Candidate;
  }

  private get end(): number {
    return this.best.score.at(-1) as number;
  }

  private readonly random = (): number => deriveSeed(this.context.seed, this.draws++) / 2 ** 32;

  private nextAim(round: number): Aim {
    const { context, end } = this;
    const { problem } = context;
    const [score, bound] = [this.best.score, context.bound()];
    const runsDry = problem.horizon === Infinity;
    if (provenLevels(score, bound) >= problem.goals.length || (runsDry && end > 1 && round % 3 === 1)) {
      return aimEarlier(problem, score, bound, Math.max(end - this.saving, Math.floor(end / 2)));
    }
    return aimHigher(problem, score, bound, runsDry ? generousHorizon(context) : this.terrain.reach);
  }

  private *attempt(aim: Aim, round: number): Steps {
    const { context, terrain, pace } = this;
    const isSmall = Math.max(totalLaunches(this.best.batches), aim.horizon) <= SMALL;
    const style = this.nextStyle(round, isSmall);
    const resumes = !style.isExhaustive && round > 1 && this.random() < RESUMING;
    const prefix = this.best.batches;
    const start = resumes ? resumeFrom(prefix, aim.horizon, this.random()) : 0;
    const model = lower(context.problem, aim.weights, terrain.mayOverflow);
    const pass = new Pass({ ...aim, model, start, prefix, widest: terrain.widest }, style);
    const conclude = (ceiling: number): void => {
      if (start === 0 && !terrain.mayOverflow) context.prove(aim.conclude(ceiling));
    };
    const bound = yield* pass.open();
    const overflows = bound > NEAR_OVERFLOW * aim.weights[0] && !terrain.mayOverflow;
    if (bound === Infinity || overflows) return this.rethink(pass, overflows && bound < Infinity);
    conclude(bound);
    yield* this.handIn(yield* pass.sweep(style.isExhaustive && !isSmall));
    conclude(pass.ceiling);
    pace.learn(pass, style);
    terrain.reach = Math.min(Math.ceil(REACHING * terrain.reach), context.problem.horizon);
  }

  private nextStyle(round: number, isSmall: boolean): Style {
    const { context, terrain, pace } = this;
    // A large project's bound gains little from many tries, so one lane makes a few.
    const isBoundDue = context.lane === 0 && !terrain.mayOverflow && Math.log2(round + 1) % 2 === 1;
    const proves = isSmall ? round % 2 === 1 : isBoundDue;
    const [reached, bound] = [-this.best.score[0], -context.bound()[0]];
    const gap = 1 - reached / (bound + 1);
    return proves
      ? provingStyle(pace.effort, pace.provingWidth, gap)
      : searchingStyle(pace.effort, pace.width, gap, this.random);
  }

  private *handIn(batches: Batches | undefined): Steps {
    const candidate = batches && this.replayer.tidy(batches);
    if (candidate) this.context.offer(candidate);
    yield this.replayer.takeWork();
  }

  /** The programme ran away: tries a finer grid first, and then limits on its numbers. */
  private rethink(pass: Pass, overflows: boolean): void {
    const { terrain } = this;
    if (!terrain.mayOverflow && (overflows || terrain.widest < Infinity)) terrain.mayOverflow = true;
    else if (pass.spacing.widest < 2 || pass.spacing.widest > terrain.widest) this.isStuck = true;
    else terrain.widest = pass.spacing.widest / 2;
  }
}

/** A cycle up to which to keep a schedule. Early ones are likelier: more is decided there. */
function resumeFrom(batches: Batches, horizon: number, random: number): number {
  const start = Math.floor(horizon * (0.1 + 0.75 * random ** 1.3));
  for (let at = 0; at < batches.length && batches[at + CYCLE] < start; at += BATCH) {
    if (batches[at + TIMES] > 1) return batches[at + CYCLE];
  }
  return start;
}
