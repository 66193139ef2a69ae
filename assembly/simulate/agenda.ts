// The running launches. Those of one delay finish in the order they began, so each delay has a
// plain queue, and only the queues' heads need sorting: the cost does not grow with the model.

import { Ints, MAX_EXACT } from "../common/memory";
import { processes } from "./network";
import { Batch, Queue } from "./nodes";

export const NEVER: i64 = MAX_EXACT + 1;

export let queues = new StaticArray<Queue>(0);
/** The first batch of each queue that has one, as a binary heap by `due`. */
let heads = new StaticArray<Batch>(0);
let headCount = 0;
export let runningCount = 0;
/** When the next launch finishes. */
export let nextDue: i64 = NEVER;

/** `numbers` gives each process's queue, from 0 up to `count`. */
export function makeQueues(numbers: Ints, count: i32): void {
  queues = new StaticArray<Queue>(count);
  heads = new StaticArray<Batch>(count);
  for (let i = 0; i < count; i++) queues[i] = new Queue();
  for (let i = 0; i < processes.length; i++) processes[i].queue = queues[numbers[i]];
}

export function clearAgenda(): void {
  for (let i = 0; i < headCount; i++) heads[i].process.queue.head = null;
  headCount = 0;
  runningCount = 0;
  nextDue = NEVER;
}

export function enqueue(queue: Queue, batch: Batch, due: i64): void {
  runningCount++;
  const tail = queue.tail;
  queue.tail = batch;
  if (queue.head) {
    tail!.link = batch;
    return;
  }
  queue.head = batch;
  nextDue = min(nextDue, due);
  const slot = headCount++;
  if (slot === 0) heads[0] = batch;
  else siftUp(batch, slot);
}

/** Takes out the batch that finishes first. Something must be running. */
export function dequeue(): Batch {
  const batch = heads[0];
  const next = batch.link;
  runningCount--;
  batch.process.queue.head = next;
  if (next) {
    if (next.due === nextDue) heads[0] = next;
    else siftDown(next);
  } else if (headCount-- > 1) siftDown(heads[headCount]);
  else nextDue = NEVER;
  return batch;
}

function siftUp(batch: Batch, slot: i32): void {
  while (slot > 0 && heads[(slot - 1) >> 1].due > batch.due) {
    heads[slot] = heads[(slot - 1) >> 1];
    slot = (slot - 1) >> 1;
  }
  heads[slot] = batch;
}

/** Puts `batch` in the place of the first head. */
function siftDown(batch: Batch): void {
  let slot = 0;
  for (let child = 1; child < headCount; child = 2 * slot + 1) {
    if (child + 1 < headCount) child += <i32>(heads[child + 1].due < heads[child].due);
    if (heads[child].due >= batch.due) break;
    heads[slot] = heads[child];
    slot = child;
  }
  heads[slot] = batch;
  nextDue = heads[0].due;
}

export function postponeAll(cycles: i64): void {
  if (headCount > 0) nextDue += cycles;
  for (let i = 0; i < headCount; i++) {
    for (let batch: Batch | null = heads[i]; batch; batch = batch.link) batch.due += cycles;
  }
}
