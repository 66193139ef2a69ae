// What the search changes: a list of orders to place, and which ways to shun.

import { copy, Ints, newInts, reserve } from "../../common/memory";
import { spend } from "../../common/work";

// Manners of choosing.
/** The way and the resources that end soonest. */
export const HASTY = 0;
/** The cheapest way. */
export const CHOOSY = 1;
/** The cheapest way and resources. */
export const THRIFTY = 2;
/** As `HASTY`, but first among the ways that lack nothing, such as a changeover from the present setting. */
export const DIRECT = 3;
export const MANNER_COUNT = 4;

export const ANY_WAY = -1;

/** An order for launches of one task, and for whatever they lack. */
@unmanaged
export class Gene {
  task: i32;
  way: i32;
  manner: i32;
  /** Resources to pick only when no other will do, as bits. */
  avoided: u32;
  /** Likewise the ways that may supply it. */
  avoidedSuppliers: u32;
  count: f64;
  /** How many launches are supplied and placed together, at the least. */
  lot: f64;
  /** None starts before this. */
  release: f64;
  /** Whether its lots alternate with those of the gene before it. */
  woven: bool;

  // What came of it when it was last decoded.
  /** Whether it fell short, ran late or set the end. */
  troubled: bool;
  /** Whether a troubled gene, or another such cause, had to wait for it. */
  isCause: bool;
  usedResources: u32;
  usedSuppliers: u32;
  /** The levels it took from, hashed to bits. */
  usedLevels: u32;
  /** The resources that it could have picked. */
  wantedResources: u32;
  placed: f64;
  /** It could have started from `ready` on, and has ended or must have by `until`. */
  ready: f64;
  until: f64;
  start: f64;

  // How the schedule stood before it.
  signature: f64;
  violation: f64;
  cost: f64;
  ends: f64;

  // While it is being decoded.
  nextLot: f64;
  leastLot: f64;
  /** The last end among the launches it has caused. */
  frontier: f64;
  /** Whether a lot has failed, after which the least lot no longer grows. */
  isStrained: bool;
}

const WORDS = <i32>((offsetof<Gene>() + 7) >> 3) * 2;

/** Sets of resources, ways and levels are hashed to one word. */
export function bitOf(member: i32): u32 {
  return (<u32>1) << (member & 31);
}

export function isSameOrder(a: Gene, b: Gene): bool {
  if (a.task !== b.task || a.count !== b.count || a.lot !== b.lot || a.release !== b.release) return false;
  if (a.avoided !== b.avoided || a.avoidedSuppliers !== b.avoidedSuppliers) return false;
  return a.way === b.way && a.manner === b.manner && a.woven === b.woven;
}

export class Genome {
  size: i32 = 0;
  /** By way: those with lower numbers are tried first. */
  shunned: Ints;
  /** Counts the changes to `shunned`. */
  shunnings: i32 = 0;
  private words: Ints = newInts(WORDS);

  constructor(wayCount: i32) {
    this.shunned = newInts(wayCount);
  }

  /** A view that the next insertion may detach. */
  at(position: i32): Gene {
    assert(position >= 0 && position < this.size);
    return changetype<Gene>(this.address(position));
  }

  copyFrom(other: Genome): void {
    this.size = other.size;
    this.shunnings = other.shunnings;
    this.words = reserve<i32>(this.words, this.size * WORDS);
    copy<i32>(this.words, other.words, this.size * WORDS);
    copy<i32>(this.shunned, other.shunned, this.shunned.length);
    spend(62 + 5 * this.size + (this.shunned.length >> 1));
  }

  insert(position: i32, task: i32, count: f64): Gene {
    this.words = reserve<i32>(this.words, (this.size + 1) * WORDS);
    memory.copy(this.address(position + 1), this.address(position), (this.size++ - position) * WORDS * 4);
    memory.fill(this.address(position), 0, WORDS * 4);
    const gene = this.at(position);
    gene.task = task;
    gene.count = count;
    gene.way = ANY_WAY;
    gene.lot = 1;
    return gene;
  }

  append(gene: Gene): Gene {
    this.insert(this.size, gene.task, gene.count);
    this.set(this.size - 1, gene);
    return this.at(this.size - 1);
  }

  remove(position: i32): void {
    memory.copy(this.address(position), this.address(position + 1), (--this.size - position) * WORDS * 4);
  }

  set(position: i32, gene: Gene): void {
    memory.copy(changetype<usize>(this.at(position)), changetype<usize>(gene), WORDS * 4);
  }

  private address(position: i32): usize {
    return changetype<usize>(this.words) + <usize>(position * WORDS * 4);
  }
}
