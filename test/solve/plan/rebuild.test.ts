import { expect, test } from "vitest";
import { check } from "../../../src/check/check.js";
import { alone, jobFor, lotSearches, plan, range } from "./plans.js";
import { randomPlan } from "./random-plans.js";

const rebuilding = (model) => lotSearches(model).find(({ rebuilds }) => rebuilds);

/** Every schedule that ruin and refill offers, as the checker judges it. */
async function rebuilt(model, work) {
  const job = await jobFor(model);
  const verdicts = [];
  const offer = (context) => (candidate) => {
    const { objectives, end } = job.outcome(candidate.score);
    verdicts.push(check(model, job.decode(candidate).launches));
    expect(verdicts.at(-1)).toMatchObject({ valid: true, objectives, end });
    context.offer(candidate);
  };
  const run = (context) => rebuilding(model).run({ ...context, offer: offer(context) });
  await alone(job, run, work);
  return verdicts;
}

test("finds the lot sizes that fit a press", async () => {
  // The press has 24 cycles. Only with 30, 30 and twice 10 does it make each of the four orders in time.
  const orders = [30, 10, 30, 10];
  const modes = [10, 30, 90].map((size) => ({ size, name: `${size}`, delay: 4 + size / 10, cost: 10 }));
  const model = plan({
    goals: [{ minimize: "cost" }],
    stocks: Object.fromEntries(
      orders.map((size, at) => [`p${at}`, { changes: [{ cycle: 24, quantity: -size }] }]),
    ),
    resources: ["press"],
    processes: range(4).map((at) => ({
      name: `run ${at}`,
      uses: ["press"],
      modes: modes.map(({ size, ...mode }) => ({ ...mode, results: { [`p${at}`]: size } })),
    })),
  });
  expect((await rebuilt(model, 1e6)).at(-1)).toMatchObject({ objectives: [40], end: 24 });
});

test("on random plans, every schedule offered is valid", async () => {
  let offers = 0;
  for (const model of range(40).map(randomPlan).filter(rebuilding))
    offers += (await rebuilt(model, 6e5)).length;
  expect(offers).toBeGreaterThan(10);
});
