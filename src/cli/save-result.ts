import { type Result, streamResult } from "../index.js";
import { writeAtomically } from "./atomic-file.js";
import { writeAll } from "./descriptors.js";

/** Writes a result as JSON. */
export function saveResult(path: string, result: Result): Promise<void> {
  return writeAtomically(path, (descriptor) => {
    for (const chunk of streamResult(result, { reuse: true })) writeAll(descriptor, chunk);
  });
}
