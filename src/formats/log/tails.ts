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
  private readonly first: number;
  private readonly middle: number[] = [];
  private readonly last: number;

  constructor(
    view: DataView,
    start: number,
    readonly length: number,
    readonly label: number,
  ) {
    this.first = length < 8 ? shortHead(view, start, length) : view.getFloat64(start, true);
    this.last = length < 8 ? shortEnd(view, start + length) : view.getFloat64(start + length - 8, true);
    for (let at = 8; at < length - 8; at += 8) this.middle.push(view.getFloat64(start + at, true));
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
  private size = 0;

  /** The tail at `start`, if it is known. The line must be whole. */
  find(view: DataView, start: number): Tail | undefined {
    const tail = this.byHash.get(hash(view, start));
    return tail?.isAt(view, start) ? tail : undefined;
  }

  add(view: DataView, start: number, end: number, label: number): void {
    this.size += end - start + BYTES_PER_TAIL;
    if (this.size <= MAX_BYTES) this.byHash.set(hash(view, start), new Tail(view, start, end - start, label));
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
