// Compiled, never run, in a project that has the packed package installed.
import { check, parseConfig, type Result, solve, streamLog } from "stock-exchange-sim";
import { renderReport } from "stock-exchange-sim/report";

const model = parseConfig("");
const result: Result = await solve(model, { seconds: 1, signal: AbortSignal.timeout(1) });

export const page: string = check(model, result.launches).valid ? renderReport(model, result) : "";
export const log: Blob = new Blob([...streamLog(result)]);

// @ts-expect-error
await solve(model, { seconds: "1" });
