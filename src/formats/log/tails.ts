const LF = 10;
const CR = 13;

// The fields of a tail.
const LENGTH = 0;
const FIRST_WORD = 1;
const LABEL = 2;
/** The tail that last came after this one: in a cyclic schedule, nearly always the next. */
const SUCCESSOR = 3;
const FIELDS = 4;

/** Keeps memory bounded however many different tails a log has. */
const MAX_WORDS = 1 << 21;
const NONE = -1;

/**
 * The tails seen so far, so that each is decoded and looked up once. A tail is what follows the cycle
 * on a launch's line, byte for byte, with the line end.
 */
export class Tails {
  private fields = new Int32Array(16 * FIELDS);
  private fieldsUsed = 0;
  /** Eight bytes to a number, which is the widest comparison there is. A tail's last word overlaps. */
  private words = new Float64Array(64);
  private wordsUsed = 0;
  private readonly byHash = new Map<number, number>();

  /** The tail at `start`, or -1 if it is new. `previous` is any known tail, best that of the line before. */
  find(view: DataView, start: number, previous: number): number {
    const expected = this.fields[previous + SUCCESSOR];
    return this.matches(expected, view, start) ? expected : this.lookUp(view, start, previous);
  }

  length(tail: number): number {
    return this.fields[tail + LENGTH];
  }

  label(tail: number): number {
    return this.fields[tail + LABEL];
  }

  get empty(): boolean {
    return this.fieldsUsed === 0;
  }

  add(view: DataView, start: number, end: number, label: number): void {
    if (this.wordsUsed > MAX_WORDS) return;
    const length = end - start;
    const words = length < 8 ? [shortHead(view, start, length), shortEnd(view, end)] : [];
    for (let at = start; length >= 8 && at < end; at += 8)
      words.push(view.getFloat64(Math.min(at, end - 8), true));
    const tail = this.fieldsUsed;
    this.fields = reserve(this.fields, tail + FIELDS, Int32Array);
    this.words = reserve(this.words, this.wordsUsed + words.length, Float64Array);
    this.fields.set([length, this.wordsUsed, label, tail], tail);
    this.words.set(words, this.wordsUsed);
    this.fieldsUsed += FIELDS;
    this.wordsUsed += words.length;
    this.byHash.set(hash(view, start), tail);
  }

  private lookUp(view: DataView, start: number, previous: number): number {
    const tail = this.byHash.get(hash(view, start));
    if (tail === undefined || !this.matches(tail, view, start)) return NONE;
    this.fields[previous + SUCCESSOR] = tail;
    return tail;
  }

  /** Stops at the first word that differs, so it reads at most 8 bytes past the line. */
  private matches(tail: number, view: DataView, at: number): boolean {
    const { fields, words } = this;
    const length = fields[tail + LENGTH];
    let word = fields[tail + FIRST_WORD];
    if (length < 8)
      return shortHead(view, at, length) === words[word] && shortEnd(view, at + length) === words[word + 1];
    const last = (at + length - 8) | 0;
    for (; at < last; at = (at + 8) | 0) if (view.getFloat64(at, true) !== words[word++]) return false;
    return view.getFloat64(last, true) === words[word];
  }
}

/** The first four bytes of a tail of three to seven, or all three. */
function shortHead(view: DataView, start: number, length: number): number {
  return view.getInt32(start, true) << (length === 3 ? 8 : 0);
}

/** Its last three. */
function shortEnd(view: DataView, end: number): number {
  return view.getInt32(end - 4, true) >> 8;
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

function reserve<T extends Int32Array | Float64Array>(
  array: T,
  length: number,
  Kind: new (length: number) => T,
): T {
  if (length <= array.length) return array;
  const larger = new Kind(2 * length);
  larger.set(array);
  return larger;
}
