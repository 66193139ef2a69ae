const LF = 10;
const CR = 13;

/** Keeps memory bounded however many different tails a log has. */
const MAX_BYTES = 1 << 25;
const BYTES_PER_TAIL = 150;

/**
 * What follows the cycle on a launch's line, byte for byte, with the line end. It is held eight
 * bytes to a number, which is the widest comparison there is; the last word overlaps the one before.
 */
export class Tail {
  /** The tail that last came after this one: in a cyclic schedule, nearly always the next. */
  successor: Tail = this;

  constructor(
    readonly label: number,
    readonly length: number,
    private readonly first: number,
    private readonly middle: number[],
    private readonly last: number,
  ) {}

  static read(view: DataView, start: number, end: number, label: number): Tail {
    const length = end - start;
    if (length < 8) return new Tail(label, length, shortHead(view, start, length), [], shortEnd(view, end));
    const middle: number[] = [];
    for (let at = start + 8; at < end - 8; at += 8) middle.push(view.getFloat64(at, true));
    return new Tail(label, length, view.getFloat64(start, true), middle, view.getFloat64(end - 8, true));
  }

  copy(): Tail {
    return new Tail(this.label, this.length, this.first, this.middle, this.last);
  }

  /** Stops at the first word that differs, so it reads at most 8 bytes past the line. */
  isAt(view: DataView, start: number): boolean {
    const { length } = this;
    if (length < 8)
      return shortHead(view, start, length) === this.first && shortEnd(view, start + length) === this.last;
    if (view.getFloat64(start, true) !== this.first) return false;
    for (let at = 8; at < length - 8; at += 8) {
      if (view.getFloat64(start + at, true) !== this.middle[(at >> 3) - 1]) return false;
    }
    return view.getFloat64((start + length - 8) | 0, true) === this.last;
  }
}

/** The tails seen so far, so that each is decoded and looked up once. */
export class Tails {
  private readonly byHash = new Map<number, Tail>();
  private readonly byLabel = new Map<number, Tail>();
  private size = 0;

  /** The tail at `start`, if it is known. The line must be whole. */
  find(view: DataView, start: number): Tail | undefined {
    const tail = this.byHash.get(hash(view, start));
    return tail?.isAt(view, start) ? tail : undefined;
  }

  add(view: DataView, start: number, end: number, label: number): void {
    this.size += end - start + BYTES_PER_TAIL;
    if (this.size > MAX_BYTES) return;
    const tail = Tail.read(view, start, end, label);
    this.byHash.set(hash(view, start), tail);
    this.byLabel.set(label, tail);
  }

  /** The last of a ring of new tails that succeed each other as these labels do. */
  ring(labels: Int32Array): Tail | undefined {
    const ring = Array.from(labels, (label) => this.byLabel.get(label)?.copy());
    for (const [index, tail] of ring.entries()) {
      if (tail) tail.successor = ring[(index + 1) % ring.length] ?? tail;
    }
    return ring.at(-1);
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

/** Of the bytes up to the line end, four at a time, and cut to what V8 keeps as a small integer. */
function hash(view: DataView, at: number): number {
  for (let value = 0; ; at += 4) {
    const quad = view.getInt32(at, true);
    const ends = firstZero(quad ^ (LF * 0x01010101)) | firstZero(quad ^ (CR * 0x01010101));
    value = Math.imul(value ^ (value >>> 15) ^ (quad & (ends ^ (ends - 1))), 0x2c1b3c6d);
    if (ends !== 0) return value >>> 2;
  }
}

/** Its lowest set bit is the top bit of the word's first zero byte. */
function firstZero(quad: number): number {
  return (quad - 0x01010101) & ~quad & 0x80808080;
}
