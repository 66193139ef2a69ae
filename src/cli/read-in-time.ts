import { type Model, type ParseOptions, parseModel, type Result } from "../index.js";
import type { Deadline } from "./deadline.js";

/** Reading may always take this long, so that only a very large model is ever given up. */
const LEAST_SECONDS = 0.25;

/** Checking a model, and printing even an empty schedule, take about as long as reading it. */
const READING_SHARE = 0.55;

/** The result of a run whose time was up before its model was read. */
export const UNREAD: Result = {
  version: 1,
  status: "unknown",
  stopReason: "deadline",
  goals: {},
  bound: { goals: {}, end: null },
  end: 0,
  diagnosis: {
    message: "the time ran out while the model was being read; allow more seconds",
    processes: [],
  },
  stock: {},
  launches: [],
};

class TimeIsUp extends Error {}

/** The model, or undefined if it cannot be read in time. */
export function readInTime(bytes: Uint8Array, options: ParseOptions, deadline: Deadline): Model | undefined {
  const onProgress = (): void => {
    if (deadline.elapsed > Math.max(READING_SHARE * deadline.seconds, LEAST_SECONDS)) throw new TimeIsUp();
  };
  try {
    return parseModel(bytes, { ...options, onProgress });
  } catch (error) {
    if (error instanceof TimeIsUp) return undefined;
    throw error;
  }
}
