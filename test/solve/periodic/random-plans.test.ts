import { expect, test } from "vitest";
import { randomNumbers } from "../../../bench/models.js";
import { solve } from "../../../src/index.js";
import { searched } from "./support.js";

const SEED = Number(process.env.PLAN_SEED ?? 1);
const RUNS = Number(process.env.PLAN_RUNS ?? 60);
const FAMILIES = ["a", "b", "c"];

/** A few recipes that may run for ever, under any mix of the rules that the engine keeps. */
function randomPlan(seed) {
  const below = randomNumbers(104_729 * seed + 1);
  const maybe = (oneIn, make) => (below(oneIn) === 0 ? make() : undefined);
  const interval = (start, length) => ({ from: start, to: start + length });
  const resources = Array.from({ length: 2 + below(2) }, (_, at) => {
    const batch = maybe(6, () => true);
    const table = (most) => FAMILIES.map(() => FAMILIES.map(() => below(2) * below(most)));
    const setups = maybe(5, () => ({
      families: FAMILIES,
      delay: table(6),
      cost: table(9),
      initial: maybe(2, () => "b"),
    }));
    return {
      name: `r${at}`,
      capacity: setups && !batch ? 1 : 1 + below(3),
      batch,
      setups,
      shifts: maybe(2, () => ({
        every: 24 * (1 + below(2)),
        windows: [interval(below(3), 6 + below(4)), interval(12, 6 + 6 * below(2))],
      })),
      unavailable: maybe(3, () => [interval(below(60), below(20)), interval(below(900), below(3))]),
      workload: maybe(5, () => [{ ...interval(below(5), 15), every: 24, max: 4 + below(20) }]),
      gap: maybe(4, () => 1 + below(3)),
      costPerCycle: maybe(3, () => below(3)),
    };
  });
  const names = ["s0", "s1", "s2", "s3"];
  const stocks = names.map((name) => {
    const quantity = below(2) * below(12);
    return {
      name,
      quantity,
      floor: maybe(6, () => below(quantity + 1)),
      capacity: name === "s3" ? undefined : maybe(4, () => quantity + 3 + below(30)),
    };
  });
  const amount = (stock) => ({ stock: names[stock], quantity: 1 + below(4) });
  const processes = Array.from({ length: 4 + below(3) }, (_, at) => {
    const made = at < 4 ? at : below(4);
    const other = (made + 1 + below(3)) % 4;
    const picks = resources.filter(() => below(2) === 0).map(({ name }) => name);
    const from = picks.length > 0 ? picks : ["r0"];
    const pauses = maybe(4, () => !resources.some(({ batch }) => batch) || undefined);
    return {
      name: `p${at}`,
      needs: [made > 0 && amount(made - 1), other !== made - 1 && below(6) === 0 && amount(other)].filter(
        Boolean,
      ),
      results: [amount(made), below(4) === 0 && amount(other)].filter(Boolean),
      delay: below(10) === 0 ? 0 : 1 + below(pauses ? 20 : 6),
      uses: [{ from, count: Math.min(from.length, 1 + below(2)), units: maybe(10, () => 2 * below(2)) }],
      family: FAMILIES[below(3)],
      pauses,
      maxDelay: pauses ? undefined : maybe(8, () => "none"),
      cost: maybe(2, () => below(5)),
      runs: maybe(6, () => (below(2) === 0 ? { max: below(200) } : { min: below(5) })),
    };
  });
  const profit = { weighted: [{ maximize: "s3", weight: 30 }, { minimize: "cost" }] };
  const goal = ["s3", "s3", profit, { minimize: "cost" }, { minimize: "makespan" }][below(5)];
  if (goal.minimize) stocks[3].final = 1 + below(2) * below(400);
  const constraints = maybe(6, () => [{ kind: "noOverlap", processes: ["p0", "p2"] }]);
  return JSON.parse(JSON.stringify({ stocks, resources, processes, constraints, goals: [goal] }));
}

test("every schedule of a random plan is valid, has the checker's score and respects the bound", () => {
  const found = Array.from({ length: RUNS }, (_, run) =>
    searched(randomPlan(SEED + run), [2000, 30_000, 1e9][run % 3], { work: 1e6 }),
  );
  expect(found.filter(({ launches }) => launches.length > 0).length).toBeGreaterThan(RUNS / 3);
  expect(found.filter(({ best }) => best?.steady).length).toBeGreaterThan(RUNS / 10);
});

test("no other search beats the bound on a short horizon", async () => {
  let compared = 0;
  for (let run = 0; run < RUNS / 4; run++) {
    const model = randomPlan(SEED + run);
    for (const item of [...model.resources, ...model.processes]) {
      for (const rule of ["setups", "batch", "pauses", "maxDelay"]) delete item[rule];
    }
    const { bound } = searched(model, 40, { work: 2e5 });
    const { status, objectives } = await solve(model, { horizon: 40, work: 3e5, workers: 1 });
    if (bound === -Infinity || (status !== "optimal" && status !== "feasible")) continue;
    expect(typeof model.goals[0] === "string" ? -objectives[0] : objectives[0]).toBeGreaterThanOrEqual(bound);
    compared++;
  }
  expect(compared).toBeGreaterThan(RUNS / 16);
});
