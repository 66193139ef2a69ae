// What each entry's lines say after their cycle.

import { Floats, Ints } from "../common/memory";

/** All that the hot loop needs of an entry, side by side. */
@unmanaged
export class Text {
  /** The start of its `:name\n`. */
  head: v128 = i64x2.splat(0);
  count: i64 = 0;
  address: usize = 0;
  length: u32 = 0;
}

const TEXT_BITS = 5;
const VECTOR: u32 = 16;
const MOST_DIGITS: u32 = 16;

export let texts: usize = 0;
/** Writing a line touches no more bytes than this. */
export let lineRoom: u32 = 0;

/** By entry: how many lines it takes each time, and the address and length of its `:name\n`. */
export function setTexts(counts: Floats, addresses: Ints, lengths: Ints): void {
  texts = heap.alloc(counts.length << TEXT_BITS);
  for (let entry = 0; entry < counts.length; entry++) {
    const text = textOf(texts, entry);
    text.head = v128.load(addresses[entry]);
    text.count = <i64>counts[entry];
    text.address = addresses[entry];
    text.length = lengths[entry];
    lineRoom = max(lineRoom, MOST_DIGITS + text.length + VECTOR);
  }
}

export function textOf(table: usize, entry: i32): Text {
  return changetype<Text>(table + (entry << TEXT_BITS));
}

/** Returns where the text ends. Up to a vector of no meaning is written after it. */
export function append(at: usize, text: Text): usize {
  const length = text.length;
  v128.store(at, text.head);
  for (let done = VECTOR; done < length; done += VECTOR)
    v128.store(at + done, v128.load(text.address + done));
  return at + length;
}
