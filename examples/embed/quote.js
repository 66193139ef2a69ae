// A workshop's quoting tool: how soon can an order of chairs be ready?
//
//   node examples/embed/quote.js 40 [report.html]

import { writeFile } from "node:fs/promises";
import { check, eachLaunch, ModelBuilder, solve } from "stock-exchange-sim";

const [order = "40", reportPath] = process.argv.slice(2);

// A cycle is a day. Timber is bought for this order alone, so the most chairs is the whole order.
const model = new ModelBuilder()
  .stock("timber", Number(order))
  .stock("joiner", 3)
  .stock("booth", 4)
  .process("join", { needs: { timber: 1, joiner: 1 }, results: { frame: 1, joiner: 1 }, delay: 2 })
  .process("varnish", { needs: { frame: 1, booth: 1 }, results: { chair: 1, booth: 1 }, delay: 3 })
  .maximize("chair")
  .minimize("time")
  .build();

// Ctrl-C ends the search and keeps the best schedule so far.
const stop = new AbortController();
process.once("SIGINT", () => stop.abort());

const result = await solve(model, {
  seconds: 2,
  signal: stop.signal,
  onSolution: ({ seconds, best }) =>
    console.error(`${seconds.toFixed(3)} s: ${best.goals.chair} by day ${best.end}`),
});

const { valid } = check(model, result.launches);
console.log(
  `${result.goals.chair} chairs: day ${result.end}, ${result.status}, ${valid ? "checked" : "invalid"}`,
);

for (const { cycle, process } of eachLaunch(result.launches)) {
  if (cycle > 4) break;
  console.log(`  day ${cycle}: ${process}`);
}

if (reportPath) {
  const { renderReport } = await import("stock-exchange-sim/report");
  await writeFile(reportPath, renderReport(model, result, { title: `${order} chairs` }));
}
