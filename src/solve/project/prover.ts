import type { Steps } from "../../run/steps.js";
import { LARGEST_VALUE } from "../../wasm/constraints.js";
import { type Project, serialEnd, ticksPerCycle } from "../../wasm/project.js";
import { ProofEngine } from "../../wasm/proof-engine.js";
import { Encoding } from "./encoding.js";
import type { Shortener } from "./shorten.js";

/** Beyond these sizes a proof is out of reach, and setting one up takes too long. */
const MOST_TASKS = 320;
const MOST_MODES = 12;
const MOST_RESOURCES = 64;
const MOST_USES = 4000;

const WORK_PER_CONSTRAINT = 100;

export function isProvable(project: Project): boolean {
  const { tasks, resources } = project;
  if (tasks.length > MOST_TASKS || resources.length > MOST_RESOURCES) return false;
  const uses = tasks.flatMap(({ modes }) => modes.flatMap((mode) => mode.uses));
  const quantities = uses.reduce((sum, { need, result }) => sum + need + result, 0);
  return (
    uses.length <= MOST_USES &&
    tasks.every(({ modes }) => modes.length <= MOST_MODES) &&
    resources.every(({ capacity }) => capacity + quantities < LARGEST_VALUE) &&
    (serialEnd(project) + 1) * ticksPerCycle(project) < LARGEST_VALUE
  );
}

/** An exact search for a schedule that beats the shortener's. Where it fails, it raises the bound. */
export class Prover {
  private readonly ticks: number;
  private readonly encoding: Encoding;
  private readonly engine: ProofEngine;
  private setUpWork: number;

  /** Looks among the schedules that end from cycle `earliest` to cycle `latest`. */
  constructor(
    project: Project,
    private readonly shortener: Shortener,
    earliest: number,
    private latest: number,
  ) {
    this.ticks = ticksPerCycle(project);
    this.latest = Math.min(latest, shortener.end);
    this.encoding = new Encoding(project, this.ticks, earliest * this.ticks, this.lastTick);
    const { constraints, end } = this.encoding;
    this.engine = new ProofEngine(constraints, end);
    this.setUpWork = WORK_PER_CONSTRAINT * (constraints.lows.length + constraints.nogoods.length);
  }

  /** No schedule ends before this cycle. */
  get earliestEnd(): number {
    return Math.min(Math.floor(this.engine.lowerBound / this.ticks), this.latest + 1);
  }

  get isStuck(): boolean {
    return this.engine.isStuck;
  }

  *step(work: number): Steps {
    const { engine, encoding, shortener } = this;
    if (shortener.end <= this.latest) {
      this.limitTo(shortener.end - 1);
      engine.steer(encoding.toValues(shortener.best()));
    }
    yield engine.advance(work) + this.setUpWork;
    this.setUpWork = 0;
    const { solution } = engine;
    if (!solution) return;
    const end = Math.floor(solution[encoding.end.view >> 1] / this.ticks);
    shortener.welcome(encoding.toSchedule(solution), end);
    this.limitTo(end - 1);
  }

  private get lastTick(): number {
    return (this.latest + 1) * this.ticks - 1;
  }

  private limitTo(latest: number): void {
    this.latest = latest;
    this.engine.limit(this.lastTick);
  }
}
