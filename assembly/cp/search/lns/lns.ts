// Adaptive large neighbourhood search (Laborie and Godard, "Self-adapting large neighborhood search", 2007).
// A few tasks are set free, the rest keep their order, and the small problem gets a solver of its own.
// Each shape of neighbourhood has its size tuned so that half of its searches are complete.

import { Floats, newFloats } from "../../../common/memory";
import { randomUnit } from "../../../common/random";
import { workDone } from "../../../common/work";
import { Solution } from "../../../tasks/solution";
import { Scope } from "../../encode/scope";
import { markArena, releaseArena } from "../../engine/arena";
import { Progress } from "../../progress";
import { Structure } from "../../structure";
import { Bandit } from "./bandit";
import { Neighbourhoods, SHAPES } from "./neighbourhoods";
import { Repair } from "./repair";
import { Walk } from "./walk";

const FIRST_SIZE = 8;
const LEAST_SIZE = 2;
/** A size changes by a factor that falls from the first to the last. */
const FIRST_GROWTH = 0.7;
const LAST_GROWTH = 0.06;
/** Where a typical gain earns 1: the reward for any other step of the walk. */
const REWARD_FOR_MOVING = 0.02;

export class Lns {
  private scope: Scope;
  private walk: Walk;
  private neighbourhoods: Neighbourhoods;
  private found: Solution;
  private shapes: Bandit = new Bandit(SHAPES);
  /** By shape. */
  private sizes: Floats = newFloats(SHAPES).fill(FIRST_SIZE);
  private turns: Floats = newFloats(SHAPES);
  private meanGain: f64 = 0;
  /** The neighbourhood in hand. */
  private repair: Repair | null = null;
  private arena: usize = 0;
  private shape: i32 = 0;
  private work: f64 = 0;

  constructor(
    private structure: Structure,
    private progress: Progress,
  ) {
    const scope = new Scope(structure.form);
    this.scope = scope;
    this.walk = new Walk(scope, progress);
    this.neighbourhoods = new Neighbourhoods(structure, scope);
    this.found = new Solution(structure.form);
  }

  /** While it is, nothing else may allocate. */
  get isInNeighbourhood(): bool {
    return this.repair !== null;
  }

  /** Works until the slice or a round is over. There must be an incumbent. */
  advance(): void {
    const before = workDone();
    if (!this.repair) this.open();
    const repair = this.repair!;
    repair.advance();
    this.work += workDone() - before;
    this.progress.update();
    if (repair.isOver) this.close(repair);
  }

  private open(): void {
    this.walk.prepareStep();
    this.shape = this.shapes.choose();
    this.neighbourhoods.choose(this.shape, <i32>(this.sizes[this.shape] + randomUnit()));
    this.work = 0;
    this.arena = markArena();
    this.repair = new Repair(
      this.structure,
      this.scope,
      this.neighbourhoods,
      this.found,
      this.walk.isStalled,
    );
  }

  private close(repair: Repair): void {
    const growth = 1 + max(LAST_GROWTH, FIRST_GROWTH / Math.sqrt(++this.turns[this.shape]));
    const size = this.sizes[this.shape] * (repair.isExhausted ? growth : 1 / growth);
    this.sizes[this.shape] = max<f64>(LEAST_SIZE, min(size, this.found.modes.length));
    this.shapes.reward(repair.hasFound ? this.rewardForStep() : 0, this.work);
    if (repair.hasFound) this.scope.reference.copyFrom(this.found);
    this.repair = null;
    releaseArena(this.arena);
  }

  private rewardForStep(): f64 {
    const level = this.scope.level;
    const gain = <f64>(this.scope.reference.score[level] - this.found.score[level]);
    if (gain <= 0 || level > this.progress.level) return REWARD_FOR_MOVING;
    this.meanGain += (this.meanGain > 0 ? 0.1 : 1) * (gain - this.meanGain);
    return Math.sqrt(gain / this.meanGain);
  }
}
