// What follows the cycle on the lines seen so far, byte for byte, in a hash table with linear probing.

export const UNKNOWN = -1;
const VECTOR: usize = 16;
/** 2^64 over the golden ratio, as in Fibonacci hashing. */
const GOLDEN: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;

/** Keeps memory bounded however many different tails a log has. */
const MAX_BYTES: usize = 1 << 25;
const BYTES_PER_TAIL: usize = 128;

class Tail {
  /** Its first vector, which is all of most tails. */
  head: v128 = i64x2.splat(0);
  hash: u32 = 0;
  bytes: usize = 0;
  length: usize = 0;
  label: i32 = 0;
  /** The tail that last came after this one: in a cyclic schedule, nearly always the next. */
  successor: Tail | null = null;
}

/** At most an eighth full, so that the first probe nearly always decides. */
let slots = new StaticArray<Tail | null>(64);
let previous = new Tail();
let count = 0;
let held: usize = 0;

/** The label of the `length` bytes at `start`, or `UNKNOWN`. */
export function labelOf(start: usize, length: usize): i32 {
  const head = leading(start, length);
  let tail = previous.successor;
  if (tail === null || !inline.always(isAt(tail, head, start, length))) {
    tail = inline.always(find(head, start, length));
    if (tail === null) return UNKNOWN;
    previous.successor = tail;
  }
  previous = tail;
  return tail.label;
}

function find(head: v128, start: usize, length: usize): Tail | null {
  const table = slots;
  const mask = table.length - 1;
  let slot = inline.always(hashOf(head, start, length));
  let tail = table[slot & mask];
  while (tail !== null && !inline.always(isAt(tail, head, start, length))) tail = table[++slot & mask];
  return tail;
}

function isAt(tail: Tail, head: v128, start: usize, length: usize): bool {
  if (v128.any_true(v128.xor(head, tail.head)) || tail.length !== length) return false;
  return length <= VECTOR || endAlike(tail.bytes, start, length);
}

export function learn(start: usize, length: usize, label: i32): void {
  if (held > MAX_BYTES || find(leading(start, length), start, length) !== null) return;
  held += length + BYTES_PER_TAIL;
  if (8 * ++count > slots.length) {
    const known = slots;
    slots = new StaticArray<Tail | null>(2 * known.length);
    for (let slot = 0; slot < known.length; slot++) if (known[slot] !== null) place(known[slot] as Tail);
  }
  const tail = new Tail();
  tail.head = leading(start, length);
  tail.hash = hashOf(tail.head, start, length);
  tail.bytes = heap.alloc(length + VECTOR);
  tail.length = length;
  tail.label = label;
  memory.copy(tail.bytes, start, length);
  place(tail);
}

function place(tail: Tail): void {
  const mask = slots.length - 1;
  let slot = tail.hash & mask;
  while (slots[slot] !== null) slot = (slot + 1) & mask;
  slots[slot] = tail;
}

function hashOf(head: v128, start: usize, length: usize): u32 {
  let value = mix(0, head);
  for (let done = VECTOR; done < length; done += VECTOR)
    value = mix(value, leading(start + done, length - done));
  return <u32>(((value ^ (value >> 32)) * GOLDEN) >> 32);
}

function mix(value: u64, part: v128): u64 {
  return rotl<u64>((value ^ i64x2.extract_lane(part, 0)) * GOLDEN, 29) + i64x2.extract_lane(part, 1);
}

/** Whether the texts are the same after their first vectors. */
function endAlike(a: usize, b: usize, length: usize): bool {
  for (let done = VECTOR; done < length; done += VECTOR) {
    if (v128.any_true(v128.xor(leading(a + done, length - done), leading(b + done, length - done))))
      return false;
  }
  return true;
}

/** Sixteen bytes of ones and sixteen of zeros: a load from within it is a mask. */
const MASKS = memory.data<i64>([-1, -1, 0, 0]);

/** The vector at `start`, with zeros after its first `length` bytes. */
function leading(start: usize, length: usize): v128 {
  return v128.and(v128.load(start), v128.load(VECTOR - min(length, VECTOR), MASKS));
}
