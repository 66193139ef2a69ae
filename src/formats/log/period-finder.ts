import type { LineBlock } from "./line-block.js";

/** Finds whether a block of a log is one pattern over and over. */
export class PeriodFinder {
  private period = 1;
  private borders = new Int32Array(0);
  /** After a vain search, blocks are let pass: more of them each time. */
  private pause = 0;
  private passed = 0;

  /** The least number of lines after which the block repeats, the same number of cycles later. 0 if none. */
  find(block: LineBlock): number {
    if (block.size < 16) return 0;
    if (repeats(block, this.period)) return this.period;
    if (this.passed++ < this.pause) return 0;
    this.period = this.shortestPeriod(block);
    const found = repeats(block, this.period);
    this.pause = found ? 0 : Math.min(2 * this.pause + 1, 15);
    this.passed = 0;
    return found ? this.period : 0;
  }

  /** Knuth, Morris and Pratt's borders, over each line's label and its distance to the next line. */
  private shortestPeriod({ cycles, labels, size }: LineBlock): number {
    if (this.borders.length < size) this.borders = new Int32Array(cycles.length);
    const { borders } = this;
    const alike = (a: number, b: number): boolean =>
      labels[a] === labels[b] && cycles[a + 1] - cycles[a] === cycles[b + 1] - cycles[b];
    let border = 0;
    for (let at = 1; at < size - 1; at++) {
      while (border > 0 && !alike(at, border)) border = borders[border - 1];
      if (alike(at, border)) border++;
      borders[at] = border;
    }
    return size - 1 - border;
  }
}

/** Fewer rounds than this leave nothing to skip. */
const LEAST_ROUNDS = 4;

function repeats({ cycles, labels, size }: LineBlock, period: number): boolean {
  if (LEAST_ROUNDS * period > size) return false;
  const shift = cycles[period] - cycles[0];
  for (let before = 0, at = period; at < size; before++, at++) {
    if (labels[at] !== labels[before] || cycles[at] - cycles[before] !== shift) return false;
  }
  return shift > 0;
}
