import { countLaunches, type Result } from "../../model/result.js";
import { LineEncoder } from "./line-encoder.js";

export type Logged = Pick<Result, "launches" | "end" | "stock">;

export interface StreamLogOptions {
  /**
   * Lets two buffers take turns, which is faster: a chunk then lasts only until the one after the
   * next is asked for. Default: every chunk is yours to keep.
   */
  reuse?: boolean;
}

const CHUNK = 1 << 20;
const HEADER = "# Main processes\n";

/** The log of a result as chunks of UTF-8, made as they are asked for, in constant memory. */
export function* streamLog(
  { launches, end, stock }: Logged,
  { reuse = false }: StreamLogOptions = {},
): Generator<Uint8Array<ArrayBuffer>, void, undefined> {
  const text = new TextEncoder();
  const lines = new LineEncoder(launches);
  const limit = Math.min(CHUNK, HEADER.length + countLaunches(launches) * lines.margin + 1);
  const buffers: Uint8Array<ArrayBuffer>[] = [];
  for (let turn = 0, size = limit; size >= limit; turn++) {
    if (!reuse || turn < 2) buffers[turn % 2] = new Uint8Array(limit + lines.margin);
    const buffer = buffers[turn % 2];
    size = lines.fill(buffer, turn === 0 ? text.encodeInto(HEADER, buffer).written : 0, limit);
    if (size > 0) yield buffer.subarray(0, size);
  }
  const levels = Object.entries(stock).map(([name, quantity]) => `#  ${name} => ${quantity}\n`);
  yield text.encode(`No more process doable at cycle ${end + 1}\n# Stock:\n${levels.join("")}`);
}
