// The running launches. Those of one delay finish in the order they began, so each delay has a
// plain queue, and only the queues' heads need sorting: the cost does not grow with the model.

import { Ints, MAX_EXACT } from "../common/memory";
import { processes } from "./network";
import { Batch } from "./trace";

export const NEVER: i64 = MAX_EXACT + 1;

@unmanaged
export class Queue {
  /** When `head` finishes. */
  due: i64 = 0;
  head: Batch | null = null;
  tail: Batch | null = null;
}

export let queues = new StaticArray<Queue>(0);
/** The queues that hold something, as a binary heap by `due`. */
let busy = new StaticArray<Queue>(0);
let busyCount = 0;
export let runningCount = 0;
/** When the next launch finishes. */
export let nextDue: i64 = NEVER;

/** `numbers` gives each process's queue, from 0 up to `count`. */
export function loadQueues(numbers: Ints, count: i32): void {
  queues = new StaticArray<Queue>(count);
  busy = new StaticArray<Queue>(count);
  for (let i = 0; i < count; i++) queues[i] = new Queue();
  for (let i = 0; i < processes.length; i++) processes[i].queue = numbers[i];
}

export function clearAgenda(): void {
  for (let i = 0; i < busyCount; i++) busy[i].head = null;
  busyCount = 0;
  runningCount = 0;
  nextDue = NEVER;
}

export function enqueue(batch: Batch): void {
  const queue = queues[batch.process.queue];
  runningCount++;
  if (queue.head) {
    queue.tail!.link = batch;
    queue.tail = batch;
    return;
  }
  queue.head = batch;
  queue.tail = batch;
  queue.due = batch.due;
  nextDue = min(nextDue, batch.due);
  let slot = busyCount++;
  while (slot > 0 && busy[(slot - 1) >> 1].due > queue.due) {
    busy[slot] = busy[(slot - 1) >> 1];
    slot = (slot - 1) >> 1;
  }
  busy[slot] = queue;
}

/** Takes out the batch that finishes first. Something must be running. */
export function dequeue(): Batch {
  let queue = busy[0];
  const batch = queue.head!;
  const next = batch.link;
  runningCount--;
  queue.head = next;
  if (!next) queue = busy[--busyCount];
  else if (next.due === queue.due) return batch;
  else queue.due = next.due;

  let slot = 0;
  for (let child = 1; child < busyCount; child = 2 * slot + 1) {
    if (child + 1 < busyCount && busy[child + 1].due < busy[child].due) child++;
    if (busy[child].due >= queue.due) break;
    busy[slot] = busy[child];
    slot = child;
  }
  busy[slot] = queue;
  nextDue = busyCount > 0 ? busy[0].due : NEVER;
  return batch;
}

export function postponeAll(cycles: i64): void {
  if (busyCount > 0) nextDue += cycles;
  for (let i = 0; i < busyCount; i++) {
    busy[i].due += cycles;
    for (let batch = busy[i].head; batch; batch = batch!.link) batch.due += cycles;
  }
}
