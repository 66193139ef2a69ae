// The launches of one run, in the order they were made.

import { Batch, Process, Rule } from "./nodes";

/** Batches `first` up to `end` happen `times` times, `every` cycles apart. */
@unmanaged
class Repeat {
  first: i32 = 0;
  end: i32 = 0;
  every: i64 = 0;
  times: i64 = 0;
}

export const MAX_REPEATS = 256;

let storage: usize = 0;
let capacity = 0;
export let batchCount = 0;
export let lastFinished: Batch | null = null;
export let repeatCount = 0;
const repeats = heap.alloc(MAX_REPEATS * offsetof<Repeat>());

/** Empties the trace and makes room for `length` batches. */
export function clearTrace(length: i32): void {
  if (length > capacity) {
    capacity = max(length, capacity + capacity / 2);
    storage = heap.alloc(capacity * offsetof<Batch>());
  }
  batchCount = 0;
  repeatCount = 0;
  lastFinished = null;
}

export function batchAt(index: i32): Batch {
  assert(<u32>index < <u32>capacity);
  return changetype<Batch>(storage + index * offsetof<Batch>());
}

export function repeatAt(index: i32): Repeat {
  assert(<u32>index < <u32>MAX_REPEATS);
  return changetype<Repeat>(repeats + index * offsetof<Repeat>());
}

export function recordLaunch(process: Process, cycle: i64, due: i64, count: i64, rule: Rule | null): Batch {
  const batch = batchAt(batchCount++);
  batch.cycle = cycle;
  batch.due = due;
  batch.count = count;
  batch.process = process;
  batch.rule = rule;
  batch.link = null;
  return batch;
}

export function recordFinish(batch: Batch): void {
  batch.link = lastFinished;
  batch.finishedAfter = batchCount;
  lastFinished = batch;
}

/** The batches from `first` on happen `times` times in all. */
export function recordRepeat(first: i32, every: i64, times: i64): void {
  const repeat = repeatAt(repeatCount++);
  repeat.first = first;
  repeat.end = batchCount;
  repeat.every = every;
  repeat.times = times;
}

/** The first batch after the last repeat. */
export function firstOfTail(): i32 {
  return repeatCount > 0 ? repeatAt(repeatCount - 1).end : 0;
}
