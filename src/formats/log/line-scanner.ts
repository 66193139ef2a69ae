import { CAPACITY, type LineBlock } from "./line-block.js";
import type { Tail, Tails } from "./tails.js";

const SPACE = 32;
const ZERO = 48;
/** The longest lead that two words hold. */
const MAX_LEAD = 8;

/** Reads launches from their bytes alone, with no string for a line. */
export class LineScanner {
  /** The tail of the last line read. */
  private tail: Tail | undefined;
  private guessedWrong = false;

  constructor(
    private readonly tails: Tails,
    private readonly block: LineBlock,
  ) {}

  /**
   * Adds to the block the lines that are no more than indentation, digits and a known tail. Returns
   * the start of the first other line, or of the first for which there is no room.
   */
  scan(view: DataView, start: number, end: number): number {
    const { block } = this;
    while (start < end && block.size < CAPACITY) {
      let at = start;
      while (view.getUint8(at) === SPACE) at++;
      const firstDigit = at;
      let cycle = 0;
      for (let quad = view.getInt32(at, true); allDigits(quad); quad = view.getInt32(at, true)) {
        cycle = cycle * 10_000 + quadValue(quad);
        at += 4;
      }
      for (let digit = view.getUint8(at) - ZERO; digit >>> 0 < 10; digit = view.getUint8(++at) - ZERO) {
        cycle = cycle * 10 + digit;
      }
      if (at === firstDigit || cycle > Number.MAX_SAFE_INTEGER) break;

      const expected = this.tail?.successor;
      const tail = expected?.isAt(view, at) ? expected : this.tails.find(view, at);
      if (!tail) break;
      if (this.tail) this.tail.successor = tail;
      this.guessedWrong ||= tail !== expected;
      this.tail = tail;
      if (tail === expected && at - firstDigit >= 4 && at - 4 - start <= MAX_LEAD) {
        start = this.follow(view, start, end, at - 4 - start, cycle, tail);
      } else {
        block.cycles[block.size] = cycle;
        block.labels[block.size++] = tail.label;
        start = at + tail.length;
      }
    }
    return start;
  }

  /** Expects the block's pattern to go on. A name that is in it twice has two successors, so it gets two tails. */
  expectRounds(): void {
    const { labels, size, period } = this.block;
    if (this.guessedWrong) this.tail = this.tails.ring(labels.subarray(size - period, size)) ?? this.tail;
    this.guessedWrong = false;
  }

  /**
   * The hot loop. Adds the line at `start`, and those after it while they have the expected tails and
   * its lead: all before the cycle's last four digits. The `| 0`s spare V8 a check in every turn.
   */
  private follow(
    view: DataView,
    start: number,
    end: number,
    leadLength: number,
    cycle: number,
    tail: Tail,
  ): number {
    const { cycles, labels } = this.block;
    const mask0 = byteMask(leadLength) | 0;
    const mask1 = byteMask(leadLength - 4) | 0;
    const lead0 = view.getInt32(start, true) & mask0;
    const lead1 = view.getInt32(start + 4, true) & mask1;
    const toTail = (leadLength + 4) | 0;
    let quad = view.getInt32(start + leadLength, true);
    const base = cycle - quadValue(quad);
    let size = this.block.size | 0;
    let at = start | 0;
    for (;;) {
      cycles[size] = base + quadValue(quad);
      labels[size] = tail.label;
      size = (size + 1) | 0;
      at = (at + toTail + tail.length) | 0;
      if (at >= end || size === CAPACITY) break;
      if (
        (view.getInt32(at, true) & mask0) !== lead0 ||
        (view.getInt32((at + 4) | 0, true) & mask1) !== lead1
      )
        break;
      quad = view.getInt32((at + toTail - 4) | 0, true);
      if (!allDigits(quad) || !tail.successor.isAt(view, (at + toTail) | 0)) break;
      tail = tail.successor;
    }
    this.block.size = size;
    this.tail = tail;
    return at;
  }
}

/** A byte is a digit if its high half is 3, and still is with 6 added. */
function allDigits(quad: number): boolean {
  return ((quad & 0xf0f0f0f0) | (((quad + 0x06060606) & 0xf0f0f0f0) >>> 4)) === 0x33333333;
}

/** The number that four digits spell, the first in the lowest byte. */
function quadValue(quad: number): number {
  const pairs = Math.imul(quad & 0x0f0f0f0f, 10 * 256 + 1) >>> 8;
  return Math.imul(pairs & 0x00ff00ff, 100 * 65536 + 1) >>> 16;
}

/** Picks the first `bytes` of a word. */
function byteMask(bytes: number): number {
  return bytes >= 4 ? -1 : (1 << (8 * Math.max(0, bytes))) - 1;
}
