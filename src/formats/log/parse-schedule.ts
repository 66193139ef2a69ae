import { InputError } from "../../model/input-error.js";
import type { Launch } from "../../model/result.js";
import { LaunchCollector } from "./launch-collector.js";
import { ScheduleReader } from "./schedule-reader.js";

/** The launches of a log or of a JSON result. */
export function parseSchedule(input: string | Uint8Array, { file }: { file?: string } = {}): Launch[] {
  const collector = new LaunchCollector(file);
  const launch = (cycle: number, label: string, line: number): true => {
    if (collector.add(cycle, label, line)) return true;
    throw new InputError("the cycle goes back", {
      file,
      line,
      hint: "a log lists its launches in time order",
    });
  };
  const reader = new ScheduleReader({ label: (text) => text, launch }, file);
  reader.push(typeof input === "string" ? new TextEncoder().encode(input) : input);
  return reader.end() ?? collector.launches;
}
