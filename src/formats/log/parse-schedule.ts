import { InputError } from "../../model/input-error.js";
import type { Launch } from "../../model/result.js";
import { bytesOf, type Input } from "../input.js";
import { LaunchCollector } from "./launch-collector.js";
import { ScheduleReader } from "./schedule-reader.js";

/** The launches of a log or of a JSON result. */
export function parseSchedule(input: Input, { file }: { file?: string } = {}): Launch[] {
  const collector = new LaunchCollector(file);
  const reader = new ScheduleReader(collector, file);
  const whole = reader.push(bytesOf(input));
  const entries = whole ? reader.end() : undefined;
  if (!collector.stepBack) return entries ?? collector.launches;
  const { line } = collector.stepBack;
  throw new InputError("the cycle goes back", { file, line, hint: "a log lists its launches in time order" });
}
