// The outer loops: which draft or round comes next, and for how long.

import { sliceIsOver } from "../../common/work";
import { setImpatience } from "./decode";
import { Drafts } from "./drafts";
import { beginDraft, beginRound, eliteSize, improveStep, wantsRoom } from "./improve";
import { bookInjected, injectedLength, isInjectionNew, trimInjected } from "./injection";
import { setEntryLimit } from "./lots";
import { maxLaunches, tasks } from "./plan";
import { beginRebuilding, rebuildStep } from "./rebuild";
import { entryCount } from "./schedule";

/** Schedules are first cut off at this many entries more than the tasks, so that one comes soon. */
const FIRST_ENTRIES = 2000;
const MAX_ENTRIES = 250_000;
/** Where the end is ours to choose, a result that is quick to write is worth more than a longer one. */
const ENDLESS_ENTRIES = 50_000;
/** The shortest round's memory, and its vain trials for each gene and step of memory. */
const HISTORY = 4;
const IDLE_PER_GENE: f64 = 0.6;
/** Rounds start after one blind move and up to three times this many more. */
const KICKS = 2;
/** The chance, at each gene, of giving up a trial that has fallen behind. */
const IMPATIENCE: f64 = 0.25;
/** The slices in the shortest round of ruin and refill, in which the heat falls to nothing. */
const REBUILD_SLICES = 20;
const HEAT: f64 = 0.2;

export abstract class Method {
  drafts: Drafts = new Drafts();

  /** Searches until the slice is over. */
  abstract advance(): void;
}

/** Late acceptance on genomes, in rounds of Luby's lengths. Drafts go first whenever there are any. */
export class Reordering extends Method {
  private rounds: i32 = 0;
  private entryLimit: i32 = 0;
  private isInRound: bool = false;
  private isOnDraft: bool = false;

  constructor() {
    super();
    this.allowEntries(FIRST_ENTRIES);
  }

  advance(): void {
    if (!this.isOnDraft && !this.drafts.isEmpty) this.isInRound = false;
    while (!sliceIsOver()) {
      if (!this.isInRound) this.beginNext();
      this.isInRound = improveStep();
    }
  }

  private beginNext(): void {
    if (isInjectionNew && this.drafts.isEmpty) {
      bookInjected();
      this.allowEntries(2 * entryCount());
      this.drafts.addSchedule();
    }
    this.isOnDraft = !this.drafts.isEmpty;
    setImpatience(0);
    if (this.isOnDraft) beginDraft(this.drafts.next());
    else if (wantsRoom() && this.allowEntries(3 * this.entryLimit)) beginRound(0, 1, 0);
    else {
      const history = HISTORY * luby(this.rounds + 1);
      const idle = 100 + history * (4 + <i32>(IDLE_PER_GENE * eliteSize()));
      setImpatience(IMPATIENCE);
      beginRound(this.rounds === 0 ? 0 : 1 + (this.rounds % 4) * KICKS, history, idle);
      this.rounds++;
    }
  }

  /** Whether the limit has grown. Every task has room for two entries on top of it. */
  private allowEntries(entries: i32): bool {
    const limit = min(entries, maxLaunches < f64.MAX_SAFE_INTEGER ? ENDLESS_ENTRIES : MAX_ENTRIES);
    if (limit <= this.entryLimit) return false;
    this.entryLimit = limit;
    setEntryLimit(limit + 2 * tasks.length);
    return true;
  }
}

/** Ruin and refill under annealing, in rounds of Luby's lengths that start from the best schedule. */
export class Rebuilding extends Method {
  private rounds: i32 = 0;
  private slices: i32 = 0;
  private slicesLeft: i32 = 0;
  private isDecoding: bool = false;
  private isOnElite: bool = false;

  constructor() {
    super();
    setEntryLimit(ENDLESS_ENTRIES);
  }

  advance(): void {
    if (this.rounds === 0 && injectedLength === 0 && !this.hasDrafted()) return;
    if (this.slicesLeft === 0) {
      if (injectedLength > 0) trimInjected();
      beginRebuilding();
      this.slicesLeft = this.slices = REBUILD_SLICES * luby(++this.rounds);
    }
    const left = <f64>this.slicesLeft / this.slices;
    this.slicesLeft--;
    while (!sliceIsOver()) rebuildStep(HEAT * left * left);
  }

  /** With no valid schedule to start from, it leaves the best draft's in the state. */
  private hasDrafted(): bool {
    while (!sliceIsOver()) {
      if (this.isDecoding) this.isDecoding = improveStep();
      else if (this.isOnElite) return true;
      else {
        this.isDecoding = true;
        if (!this.drafts.isEmpty) beginDraft(this.drafts.next());
        else {
          beginRound(0, 1, 0);
          this.isOnElite = true;
        }
      }
    }
    return false;
  }
}

/** 1, 1, 2, 1, 1, 2, 4, ...: every length of round gets an equal share of any amount of time. */
function luby(index: i32): i32 {
  const size = 1 << (31 - clz(index));
  return index === 2 * size - 1 ? size : luby(index - size + 1);
}
