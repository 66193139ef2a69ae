// Pass after pass, each with more effort than the last, at whatever is not yet proven.

import { BATCH, type Batches, CYCLE, TIMES, totalLaunches } from "../../core/batches.js";
import { Replayer } from "../../core/replay.js";
import { deriveSeed } from "../interleave.js";
import { compareScores, provenLevels } from "../score.js";
import type { Candidate, SearchContext, Steps } from "../search.js";
import { type Aim, aimEarlier, aimHigher } from "./aim.js";
import { lower } from "./lower.js";
import { Pass } from "./pass.js";
import { drawStyle, exhaustiveStyle, type Style } from "./styles.js";
import { NEAR_OVERFLOW, survey, type Terrain } from "./survey.js";

/** The most rows in a programme, which bounds its memory. */
const MAX_ROWS = 8000;
/** The most decisions, cycles times processes, in a pass. */
const MAX_DECISIONS = 3e6;
const MAX_WIDTH = 20_000;
/** The work of one state at one decision, as a first guess. */
const DECISION_WORK = 8;
/** The beam's work over that of the programmes. */
const BEAM_SHARE = 0.7;
/** From one pass to the next. */
const EFFORT_GROWTH = 1.12;
/** The share of passes that keep the beginning of the best schedule. */
const RESUMING = 0.7;
/** A schedule of up to this many launches is small enough to try every count. */
const FEW_LAUNCHES = 300;

export function* programmeSearch(context: SearchContext): Steps {
  const { problem } = context;
  while (!context.best()) yield 1000;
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
  private draws = 0;
  private effort = 1;
  private width: number;
  private exhaustiveWidth = 30;
  /** How many cycles the next attempt at an earlier end tries to save. */
  private saving = 1;

  constructor(
    private readonly context: SearchContext,
    private readonly terrain: Terrain,
  ) {
    const { problem } = context;
    this.replayer = new Replayer(problem);
    this.width = 1e6 / (DECISION_WORK * terrain.reach * problem.delays.length);
  }

  *run(): Steps {
    for (let round = 0; ; round++) {
      const aim = this.nextAim(round);
      if (aim.horizon < 1 || aim.horizon * this.context.problem.delays.length > MAX_DECISIONS) return;
      const before = this.best;
      if (!(yield* this.attempt(aim, round))) return;
      const hasImproved = compareScores(this.best.score, before.score) < 0;
      if (aim.horizon < (before.score.at(-1) as number)) this.saving = hasImproved ? 2 * this.saving : 1;
    }
  }

  private get best(): Candidate {
    return this.context.best() as Candidate;
  }

  private readonly random = (): number => deriveSeed(this.context.seed, this.draws++) / 2 ** 32;

  private nextAim(round: number): Aim {
    const { problem } = this.context;
    const { score } = this.best;
    const bound = this.context.bound();
    const end = score.at(-1) as number;
    const runsDry = problem.horizon === Infinity;
    if (provenLevels(score, bound) >= problem.goals.length || (runsDry && end > 1 && round % 3 === 1)) {
      return aimEarlier(problem, score, bound, Math.max(end - this.saving, Math.ceil((end - 1) / 2)));
    }
    return aimHigher(problem, score, bound, runsDry ? generousHorizon(this.context) : this.terrain.reach);
  }

  /** Returns whether further attempts have any hope. */
  private *attempt(aim: Aim, round: number): Steps<boolean> {
    const { context, terrain } = this;
    const model = lower(context.problem, aim.weights, terrain.mayOverflow);
    const mostKnots = MAX_ROWS / model.initial.length;
    if (aim.horizon / terrain.widest > mostKnots) return false;
    const style = this.nextStyle(aim, round);
    style.knots = Math.min(style.knots, mostKnots / 2);
    const prefix = this.best.batches;
    const start =
      style.isExhaustive || round < 3 || this.random() > RESUMING
        ? 0
        : pickStart(prefix, aim.horizon, this.random());
    const pass = new Pass(
      { model, horizon: aim.horizon, target: aim.target, start, prefix, widest: terrain.widest },
      style,
    );
    const provesAnything = start === 0 && !terrain.mayOverflow;
    const bound = yield* pass.open();
    if (bound === Infinity || (bound > NEAR_OVERFLOW * aim.weights[0] && !terrain.mayOverflow))
      return this.rethink(pass);
    if (provesAnything) context.prove(aim.conclude(bound));
    const batches = yield* pass.sweep();
    const found = batches && this.replayer.tidy(batches);
    if (found) context.offer(found);
    if (provesAnything) context.prove(aim.conclude(pass.ceiling));
    yield this.replayer.takeWork();
    this.learn(pass, style);
    return true;
  }

  private nextStyle({ horizon }: Aim, round: number): Style {
    const isSmall = totalLaunches(this.best.batches) <= FEW_LAUNCHES && horizon <= FEW_LAUNCHES;
    if (isSmall && round % 2 === 1) return exhaustiveStyle(horizon, this.exhaustiveWidth);
    return drawStyle(this.effort, Math.ceil(Math.min(this.width, MAX_WIDTH)), this.random);
  }

  private learn(pass: Pass, style: Style): void {
    const { terrain, context } = this;
    if (style.isExhaustive) {
      this.exhaustiveWidth = Math.min(3 * pass.widthUsed, MAX_WIDTH);
      return;
    }
    const balance = (BEAM_SHARE * pass.programmeWork) / (pass.beamWork + 1);
    this.width = Math.min(style.width * Math.min(Math.max(balance, 0.3), 3) ** 0.5, 4 * pass.widthUsed);
    this.effort *= EFFORT_GROWTH;
    terrain.reach = Math.min(Math.ceil(1.2 * terrain.reach), context.problem.horizon);
  }

  /** The programme ran away: tries a finer grid, or failing that, limits on its numbers. */
  private rethink(pass: Pass): boolean {
    const { terrain } = this;
    if (terrain.mayOverflow && pass.spacing.widest <= 1) return false;
    if (terrain.widest < Infinity && !terrain.mayOverflow) terrain.mayOverflow = true;
    else terrain.widest = Math.max(1, pass.spacing.widest / 2);
    return true;
  }
}

/** A cycle up to which to keep the best schedule. Early ones are likelier: more is decided there. */
function pickStart(batches: Batches, horizon: number, random: number): number {
  const start = Math.floor(0.8 * horizon * random ** 1.5);
  for (let at = 0; at < batches.length && batches[at + CYCLE] < start; at += BATCH) {
    if (batches[at + TIMES] > 1) return batches[at + CYCLE];
  }
  return start;
}
