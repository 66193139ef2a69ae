import { base64 } from "./generated/release/growth.js";
import { Instance, type Pointer } from "./instance.js";

/** See assembly/growth. A boolean comes back as 0 or 1. */
interface Exports {
  setModel(initial: Pointer, worth: Pointer, delays: Pointer, horizon: number): void;
  addAmounts(process: number, stock: number, need: number, result: number): void;
  endGroup(process: number): void;
  finishModel(): void;
  takeWork(): number;

  startBeam(width: number, isExhaustive: boolean): void;
  setPenalties(pull: number, idleness: number, grain: number): void;
  setTarget(worth: number): void;
  follow(cycle: number, process: number, count: number): void;
  advance(cycle: number, budget: number): number;
  beamSize(): number;
  widthUsed(): number;
  bestRank(): number;
  bestSchedule(): Pointer;
  highestGivenUp(): number;

  startReview(knots: Pointer): void;
  pickState(): number;
  roughness(): Pointer;
  addCut(): number;

  startCold(): void;
  startWarm(gift: number): void;
  measureError(): number;
  dualValue(): number;
  beginStep(): void;
  factorise(budget: number): number;
  finishStep(): void;
  areRowsBalanced(): number;
  arePricesFeasible(): number;
}

/** What one process takes at its launch and gives at its finish, of one stock. */
export interface Exchange {
  stock: number;
  need: number;
  result: number;
}

/** A project whose goals have been weighed into one worth. */
export interface GrowthModel {
  /** By stock. */
  initial: number[];
  worth: number[];
  /** In the order in which they are decided within a cycle. Those of a group compete for one stock. */
  processes: { delay: number; exchanges: Exchange[]; endsGroup: boolean }[];
}

/** The engine for one pass of the beam, with the model copied in. */
export class GrowthEngine extends Instance<Exports> {
  constructor({ initial, worth, processes }: GrowthModel, horizon: number) {
    super(base64);
    const { exports } = this;
    const delays = processes.map(({ delay }) => Math.min(delay, horizon + 1));
    exports.setModel(this.putFloats(initial), this.putFloats(worth), this.putInts(delays), horizon);
    processes.forEach(({ exchanges, endsGroup }, process) => {
      for (const { stock, need, result } of exchanges) exports.addAmounts(process, stock, need, result);
      if (endsGroup) exports.endGroup(process);
    });
    exports.finishModel();
  }
}
