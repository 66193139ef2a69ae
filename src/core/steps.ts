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
