// Undoing a move: memory is saved in chunks before it changes, and put back in reverse order.

import { spend } from "../../common/work";

/** An object's header is longer, so a chunk that overshoots one object reaches no field of the next. */
const CHUNK: usize = 16;
/** A chunk and its address. */
const ENTRY: usize = 20;
/** Room for the entries of the largest object. */
const MARGIN: usize = 16 * ENTRY;

let bottom: usize = 0;
let top: usize = 0;
let limit: usize = 0;

export function remember<T>(object: T): void {
  const address = changetype<usize>(object);
  if (top >= limit) grow();
  let entry = top;
  for (let offset: usize = 0; offset < offsetof<T>(); offset += CHUNK, entry += ENTRY) {
    v128.store(entry, v128.load(address + offset));
    store<usize>(entry, address + offset, CHUNK);
  }
  top = entry;
}

/** Saves only the fields in the object's first chunk. */
export function rememberFirstFields<T>(object: T): void {
  const address = changetype<usize>(object);
  if (top >= limit) grow();
  v128.store(top, v128.load(address));
  store<usize>(top, address, CHUNK);
  top += ENTRY;
}

export function rememberItem<T>(array: StaticArray<T>, index: i32): void {
  rememberFirstFields(changetype<usize>(array) + ((<usize>index) << alignof<T>()));
}

export function commit(): void {
  spend(<i32>((top - bottom) >> 4));
  top = bottom;
}

export function undo(): void {
  spend(<i32>((top - bottom) >> 3));
  for (let entry = top; entry > bottom; ) {
    entry -= ENTRY;
    v128.store(load<usize>(entry, CHUNK), v128.load(entry));
  }
  top = bottom;
}

function grow(): void {
  const used = top - bottom;
  const size = (used + MARGIN) << 1;
  const larger = heap.alloc(size + MARGIN);
  memory.copy(larger, bottom, used);
  bottom = larger;
  top = larger + used;
  limit = larger + size;
}
