export const EXIT = {
  /** A schedule was produced, or the trace is valid. */
  success: 0,
  /** There is no schedule, or the trace is invalid. */
  negative: 1,
  /** Bad usage, bad input, or a file that cannot be read or written. */
  trouble: 2,
  interrupted: 130,
} as const;
