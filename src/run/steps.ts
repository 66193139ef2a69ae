/** Work is counted in steps of roughly ten nanoseconds, never read from a clock. */
export const WORK_PER_SECOND = 1e8;

/** The work between two looks at the clock. */
export const SLICE = WORK_PER_SECOND / 1000;

/**
 * Yields the work done since it last yielded, about a `SLICE` at a time, or a promise to be waited
 * for. A long step that cannot be sliced yields its work first, and is not begun when the time left
 * is too short for it. A search may be dropped at any yield, which runs its `finally` blocks.
 */
export type Steps<Value = void> = Generator<number | Promise<unknown>, Value, undefined>;

/** Runs steps that wait for nothing, and are known to be few, in one go. */
export function finish<Value>(steps: Steps<Value>): Value {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Runs steps to their end, with no look at the clock. */
export async function complete<Value>(steps: Steps<Value>): Promise<Value> {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    if (typeof step.value !== "number") await step.value;
  }
}

/** The work of looking at one task or stock, in plain TypeScript. */
const ITEM_WORK = 100;

/**
 * Visits the items in order, a slice of work at a time. Items added meanwhile are visited too.
 * One item counts as `sizeOf` plain ones, so a huge one is not begun when the time is too short for it.
 */
export function* each<Item>(
  items: ArrayLike<Item>,
  visit: (item: Item, index: number) => void,
  sizeOf: (index: number) => number = () => 1,
): Steps {
  let work = 0;
  for (let index = 0; index < items.length; index++) {
    work += ITEM_WORK * sizeOf(index);
    if (work >= SLICE) {
      yield work;
      work = 0;
    }
    visit(items[index], index);
  }
  if (work > 0) yield work;
}
