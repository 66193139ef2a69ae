// The launch entries of a JSON result, one to a line.

import type { Launch } from "../../model/result.js";

export const ENTRIES_AT_ONCE = 4000;
/** More than an entry takes with a name of any usual length. */
const ROOM_PER_ENTRY = 400;

const BEFORE_ENTRY = ",\n    ";
/** A name cannot hold this: its quotes are escaped, and no letter follows the quote that ends it. */
const BETWEEN_ENTRIES = /\},\{(?="[a-z])/g;
/** Encoding a name pays only if it comes about this often. */
const USES_OF_A_NAME = 4;
/** Room for four numbers, the other fields' names, and the overrun of a piece's last word. */
const AROUND_MIDDLE = 100;
const ZERO = 48;
const CLOSING_BRACE = 125;

/** Text that is copied four bytes at a time. */
interface Piece {
  words: Int32Array;
  size: number;
}

/** A config's entries are put together from pieces, which is several times as fast as `JSON.stringify`. */
export class EntryLines {
  private readonly encoder = new TextEncoder();
  private readonly opening = this.pieceOf(`${BEFORE_ENTRY}{"cycle":`);
  private readonly beforeEvery = this.pieceOf(',"every":');
  private readonly beforeTimes = this.pieceOf(',"times":');
  /** By process: what stands between the cycle and the count. */
  private readonly middles = new Map<string, Piece>();
  private readonly view: DataView<ArrayBuffer>;

  /** `total` is the number of entries that will be written. */
  constructor(private readonly total: number) {
    this.view = new DataView(new ArrayBuffer(ROOM_PER_ENTRY * Math.min(total, ENTRIES_AT_ONCE)));
  }

  /** Each entry after a comma. The bytes last until the next call. */
  write(entries: readonly Launch[]): Uint8Array<ArrayBuffer> {
    return this.assemble(entries) ?? this.stringify(entries);
  }

  private stringify(entries: readonly Launch[]): Uint8Array<ArrayBuffer> {
    const text = JSON.stringify(entries).slice(1, -1);
    return this.encoder.encode(BEFORE_ENTRY + text.replace(BETWEEN_ENTRIES, `}${BEFORE_ENTRY}{`));
  }

  /** Undefined when an entry has no pieces, or they do not fit. */
  private assemble(entries: readonly Launch[]): Uint8Array<ArrayBuffer> | undefined {
    const { view, opening, middles, beforeEvery, beforeTimes } = this;
    const room = view.byteLength - AROUND_MIDDLE;
    let end = 0;
    for (const entry of entries) {
      const { cycle, process, count, every, times } = entry;
      const middle = isBare(entry) && (middles.get(process) ?? this.learn(process));
      if (!middle || end + middle.size > room) return undefined;
      end = putNumber(view, putPiece(view, end, opening), cycle);
      end = putNumber(view, putPiece(view, end, middle), count);
      if (every !== undefined) end = putNumber(view, putPiece(view, end, beforeEvery), every);
      if (times !== undefined) end = putNumber(view, putPiece(view, end, beforeTimes), times);
      view.setUint8(end++, CLOSING_BRACE);
    }
    return new Uint8Array(view.buffer, 0, end);
  }

  private learn(process: string): Piece | undefined {
    if (USES_OF_A_NAME * this.middles.size >= this.total) return undefined;
    const middle = this.pieceOf(`,"process":${JSON.stringify(process)},"count":`);
    this.middles.set(process, middle);
    return middle;
  }

  private pieceOf(text: string): Piece {
    const bytes = this.encoder.encode(text);
    const words = new Int32Array(Math.ceil(bytes.length / 4));
    new Uint8Array(words.buffer).set(bytes);
    return { words, size: bytes.length };
  }
}

function isBare(entry: Launch): boolean {
  let fields = 0;
  for (const _ in entry) fields++;
  if (typeof entry.process !== "string" || !isSmall(entry.cycle) || !isSmall(entry.count)) return false;
  return fields === 3 || (fields === 5 && isSmall(entry.every) && isSmall(entry.times));
}

function isSmall(value: number | undefined): boolean {
  return typeof value === "number" && (value | 0) === value && value >= 0;
}

function putPiece(view: DataView, start: number, { words, size }: Piece): number {
  for (let word = 0; word < words.length; word++) view.setInt32(start + 4 * word, words[word], true);
  return start + size;
}

function putNumber(view: DataView, start: number, value: number): number {
  let end = start + 1;
  for (let power = 10; power <= value; power *= 10) end++;
  for (let at = end - 1, rest = value | 0; at >= start; at--) {
    const tens = (rest / 10) | 0;
    view.setUint8(at, ZERO + (rest - 10 * tens));
    rest = tens;
  }
  return end;
}
