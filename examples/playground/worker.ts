import { checkLog, type Progress, solve } from "stock-exchange-sim";
import { formatCsv, renderReport } from "stock-exchange-sim/report";
import type { CheckJob, Reply, Request, SolveJob } from "./messages.js";
import { toProblem } from "./problem.js";

/** Keeps the log of a project with no end to a size that one cares to download. */
const MOST_LAUNCHES = 1_000_000;

const stop = new AbortController();

addEventListener("message", async ({ data: request }: MessageEvent<Request>) => {
  if (request.kind === "stop") return stop.abort();
  try {
    reply(await (request.kind === "solve" ? runSolve(request) : runCheck(request)));
  } catch (error) {
    reply({ kind: "failed", problem: toProblem(error) });
  }
});

function reply(message: Reply): void {
  postMessage(message);
}

async function runSolve({ model, title, seconds, horizon }: SolveJob): Promise<Reply> {
  const progress: Progress[] = [];
  const record = ({ seconds, best, bound, gap }: Progress): void => {
    progress.push({ seconds, best, bound, gap });
  };
  const result = await solve(model, {
    seconds,
    horizon,
    maxLaunches: MOST_LAUNCHES,
    signal: stop.signal,
    onWarning: (message) => reply({ kind: "warning", message }),
    onSolution: record,
    onBound: record,
    onProgress: (now) => {
      record(now);
      reply({ kind: "progress", progress: now });
    },
  });
  reply({ kind: "drawing" });
  const report = renderReport(model, result, { title, progress });
  return { kind: "solved", result, report, csv: [...formatCsv(model, result)].join("") };
}

async function runCheck({ model, log, horizon }: CheckJob): Promise<Reply> {
  return { kind: "checked", verdict: await checkLog(model, log, { horizon }) };
}
