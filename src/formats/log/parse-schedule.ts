import { InputError } from "../../model/input-error.js";
import type { Launch } from "../../model/result.js";
import { bytesOf, type Input } from "../input.js";
import type { Decisions } from "../result-json.js";
import { LaunchCollector } from "./launch-collector.js";
import { ScheduleReader } from "./schedule-reader.js";

/** The launches of a log or of a JSON result. */
export function parseSchedule(input: Input, { file }: { file?: string } = {}): Launch[] {
  return readSchedule(input, file).launches;
}

/** The values that a log or a JSON result gives to a plan's variables. */
export function parseVariables(input: Input, { file }: { file?: string } = {}): Record<string, number> {
  return readSchedule(input, file).variables ?? {};
}

function readSchedule(input: Input, file: string | undefined): Decisions {
  const collector = new LaunchCollector(file);
  const reader = new ScheduleReader(collector, file);
  const whole = reader.push(bytesOf(input));
  const result = whole ? reader.end() : undefined;
  if (!collector.stepBack)
    return result ?? { launches: collector.launches, variables: Object.fromEntries(collector.variables) };
  const { line } = collector.stepBack;
  throw new InputError("the cycle goes back", { file, line, hint: "a log lists its launches in time order" });
}
