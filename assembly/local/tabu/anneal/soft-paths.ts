// Soft heads and tails. Where two paths meet, the longer gains a little if the other is nearly as long
// (log-sum-exp), so a node's path speaks for all paths that reach it and not only for the longest.
// They overwrite the nodes' true paths, in finer units.

import { Ints, newInts } from "../../../common/memory";
import { spend } from "../../../common/work";
import { Machine } from "../graph/machine";
import { LONGEST_PATH, NO_LINK, Node } from "../graph/node";

/** The mean length of a task is from so many levels to twice as many. */
const LEVELS = 128;
const TABLE_SIZE = 1024;

export class SoftPaths {
  /** The mean length of a task, in the units of the paths. */
  meanLength: f64 = 1;
  /** A cycle is 2 ** `fineness` units, and a level 2 ** `coarseness`. */
  private fineness: i32 = 0;
  private coarseness: i32 = 0;
  /** By the levels between two paths: what the longer gains. */
  private gains: Ints = newInts(TABLE_SIZE);

  /** Picks the units, such that `longest` cycles stay well within the range of a path. */
  rescale(meanCycles: f64, longest: i32): void {
    const wanted = clz(<i32>max(1, meanCycles)) - clz(LEVELS);
    this.fineness = max(0, min(wanted, clz(longest) - 5));
    this.coarseness = max(0, -wanted);
    this.meanLength = max(1, meanCycles) * <f64>(1 << this.fineness);
  }

  /** `softness` is the distance at which a path counts 1 / e as much, as a part of the mean length. */
  soften(softness: f64): void {
    const scale = softness * this.meanLength;
    const decay = Math.exp(-(<f64>(1 << this.coarseness)) / scale);
    let weight = 1.0;
    for (let level = 0; level < TABLE_SIZE - 1; level++, weight *= decay) {
      this.gains[level] = <i32>(scale * Math.log1p(weight) + 0.5);
    }
    spend(10 * TABLE_SIZE);
  }

  @inline units(cycles: i32): i32 {
    return cycles << this.fineness;
  }

  @inline merge(a: i32, b: i32): i32 {
    return max(a, b) + this.gains[min(<u32>abs(a - b) >> this.coarseness, TABLE_SIZE - 1)];
  }

  /** The path through a task of `cycles` that is reached by `release` and by `along` its machine. */
  @inline after(release: i32, along: i32, cycles: i32): i32 {
    return min(this.merge(release, along) + this.units(cycles), LONGEST_PATH);
  }

  /** The path that reaches a node from its neighbour. */
  @inline along(node: Node): i32 {
    return node.neighbour.path + this.units(node.changeover);
  }

  /** The same, if its neighbour were `near`. */
  @inline across(machine: Machine, near: Node, node: Node): i32 {
    return near.path + this.units(machine.changeover(near, node));
  }

  /** Renews the releases of a task from its first node. */
  @inline release(first: Node): void {
    if (first.isPlain)
      first.release = max(this.units(first.floor), first.source.path + this.units(first.lag));
    else this.releaseAll(first);
  }

  private releaseAll(first: Node): void {
    let release = this.units(first.floor);
    for (let link = first.links; link !== NO_LINK; link = link.next) {
      release = this.merge(release, link.source.path + this.units(link.lag));
      spend(3);
    }
    for (let node: Node | null = first; node; node = node.sibling) {
      node.release = release;
      for (let other: Node | null = first; other; other = other.sibling) {
        if (other !== node) node.release = this.merge(node.release, this.along(other));
      }
      spend(10);
    }
  }
}
