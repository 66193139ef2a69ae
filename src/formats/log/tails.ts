/** What follows the cycle on a launch's line, byte for byte, from the colon up to the line end. */
export interface Tail<Label> {
  label: Label;
  length: number;
  /** The bytes as little-endian words; `mask` picks those of the last word that count. */
  words: Int32Array;
  mask: number;
  /** The tail that last came after this one: in a cyclic schedule, nearly always the next. */
  successor: Tail<Label> | undefined;
}

const LF = 10;
const CR = 13;

/** Keeps memory bounded however many different tails a log has. */
const MAX_BYTES = 1 << 25;
const BYTES_PER_TAIL = 100;

/** The tails seen so far, so that each is decoded and looked up once. */
export class Tails<Label> {
  private readonly byHash = new Map<number, Tail<Label>>();
  private size = 0;

  /** The tail that starts at `start`, if it is known. The line must be whole. */
  find(view: DataView, start: number): Tail<Label> | undefined {
    const tail = this.byHash.get(hash(view, start));
    return tail && matches(tail, view, start) ? tail : undefined;
  }

  add(view: DataView, start: number, end: number, label: Label): void {
    const length = end - start;
    if (this.size > MAX_BYTES) return;
    this.size += length + BYTES_PER_TAIL;
    const mask = (-1 >>> (8 * (-length & 3))) | 0;
    const words = new Int32Array(Math.ceil(length / 4));
    for (let word = 0; word < words.length; word++) words[word] = view.getInt32(start + 4 * word, true);
    words[words.length - 1] &= mask;
    this.byHash.set(hash(view, start), { label, length, words, mask, successor: undefined });
  }
}

/** Whether the line goes on with just this tail. It stops at the first word that differs. */
export function matches({ words, mask, length }: Tail<unknown>, view: DataView, start: number): boolean {
  const last = words.length - 1;
  for (let word = 0; word < last; word++) {
    if (view.getInt32(start + 4 * word, true) !== words[word]) return false;
  }
  return (
    (view.getInt32(start + 4 * last, true) & mask) === words[last] && endsLine(view.getUint8(start + length))
  );
}

export function endsLine(byte: number): boolean {
  return byte === LF || byte === CR;
}

/** FNV-1a up to the line end, cut to what V8 keeps as a small integer. */
function hash(view: DataView, at: number): number {
  let value = 0x811c9dc5 | 0;
  for (let byte = view.getUint8(at); !endsLine(byte); byte = view.getUint8(++at)) {
    value = Math.imul(value ^ byte, 0x01000193);
  }
  return value >>> 2;
}
