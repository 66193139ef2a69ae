import { requireLaunchList } from "../../model/launch-entries.js";
import { countLaunches, type Launch, type Result } from "../../model/result.js";
import { LineWriter, type LogEntries } from "../../wasm/line-writer.js";
import { launchLabel } from "../launch-label.js";
import { eachLaunch } from "./each-launch.js";

type Logged = Pick<Result, "launches" | "end" | "stock" | "variables">;

export interface StreamLogOptions {
  /** Faster, but a chunk is then overwritten by the next. Default: every chunk is yours to keep. */
  reuse?: boolean;
}

export type Chunks = Generator<ReturnType<typeof Uint8Array.of>, void, undefined>;

/** The size from which a chunk is full. It is still in the processor's cache when it is written. */
const CHUNK = 1 << 20;
const USUAL_LINE = 64;
/** So few are written sooner than the core's writer is compiled. */
const FEW_LINES = 100;
const HEADER = "# Main processes\n";

/** The log of a result in UTF-8, made as it is asked for, in constant memory. A chunk may end anywhere. */
export function* streamLog(
  { launches, end, stock, variables = {} }: Logged,
  { reuse = false }: StreamLogOptions = {},
): Chunks {
  requireLaunchList(launches);
  const lines = countLaunches(launches);
  if (lines <= FEW_LINES) yield fewLines(launches);
  else for (const chunk of manyLines(launches, lines)) yield reuse ? chunk : chunk.slice();
  const levels = Object.keys(stock).map((name) => `#  ${name} => ${stock[name]}\n`);
  const values = Object.keys(variables).map((name) => `# variable ${name} = ${variables[name]}\n`);
  yield new TextEncoder().encode(
    `No more process doable at cycle ${end + 1}\n# Stock:\n${levels.join("")}${values.join("")}`,
  );
}

function fewLines(launches: readonly Launch[]): ReturnType<TextEncoder["encode"]> {
  const lines = Array.from(eachLaunch(launches), (launch) => `${launch.cycle}:${launchLabel(launch)}\n`);
  return new TextEncoder().encode(HEADER + lines.join(""));
}

function* manyLines(launches: readonly Launch[], lines: number): Chunks {
  // Clearing full-sized buffers would take longer than writing a short log.
  const full = Math.min(CHUNK, USUAL_LINE * lines);
  const writer = new LineWriter(logEntries(launches), new TextEncoder().encode(HEADER), full);
  for (let chunk = writer.next(); chunk.length > 0; chunk = writer.next()) yield chunk;
}

function logEntries(launches: readonly Launch[]): LogEntries {
  const known = new Map<string, number>();
  const tailOf = new Int32Array(launches.length);
  const [counts, cycles, every, times] = Array.from({ length: 4 }, () => new Float64Array(launches.length));
  for (let entry = 0; entry < launches.length; entry++) {
    const launch = launches[entry];
    const label = launchLabel(launch);
    const tail = known.get(label) ?? known.size;
    if (tail === known.size) known.set(label, tail);
    tailOf[entry] = tail;
    counts[entry] = launch.count ?? 1;
    cycles[entry] = launch.cycle;
    every[entry] = launch.every ?? 0;
    times[entry] = launch.times ?? 1;
  }
  return { ...encodeTails([...known.keys()]), tailOf, counts, cycles, every, times };
}

/** In one call of the encoder, since a call takes longer than a hundred lines of the log. */
function encodeTails(labels: string[]): Pick<LogEntries, "tails" | "starts"> {
  const encoder = new TextEncoder();
  const text = `:${labels.join("\n:")}\n`;
  const tails = encoder.encode(text);
  const isAscii = tails.length === text.length;
  const starts = new Int32Array(labels.length + 1);
  labels.forEach((label, tail) => {
    starts[tail + 1] = starts[tail] + (isAscii ? label : encoder.encode(label)).length + 2;
  });
  return { tails, starts };
}
