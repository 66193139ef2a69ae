import { describe, expect, test } from "vitest";
import { check } from "../../../src/check/check.js";
import { within } from "../../../src/run/interleave.js";
import { explainConflict } from "../../../src/run/plan/conflict.js";
import { compareScores } from "../../../src/run/score.js";
import { complete } from "../../../src/run/steps.js";
import { alone, daily, jobFor, plan, range, solved } from "./plans.js";
import { nearlyClassic, randomPlan } from "./random-plans.js";

const paths = ({ diagnosis }) => diagnosis.conflict.map((text) => text.split(":")[0]).sort();

describe("infeasible", () => {
  test("names the few rules that conflict among many", async () => {
    const processes = range(30).map((at) => ({
      name: `t${at}`,
      delay: 4,
      runs: 1,
      latestEnd: at === 7 || at === 19 ? 6 : 500,
      uses: ["m"],
    }));
    const result = await solved(plan({ resources: [{ name: "m", gap: 1 }], processes }), { work: 1e7 });
    expect(result.status).toBe("infeasible");
    expect(result.diagnosis.processes.toSorted()).toEqual(["t19", "t7"]);
    expect(paths(result)).toEqual([
      "processes[19].latestEnd",
      "processes[19].runs",
      "processes[7].latestEnd",
      "processes[7].runs",
      "resources[0].capacity",
    ]);
  });

  test("names an order that comes too early, also on a stock with a capacity", async () => {
    const result = await solved(
      plan({
        stocks: { loaf: { capacity: 50, changes: [5, 30].map((cycle) => ({ cycle, quantity: -10 })) } },
        resources: [{ name: "baker", shifts: daily(6, 14) }],
        processes: [{ name: "bake", results: { loaf: 10 }, delay: 2, uses: ["baker"] }],
      }),
    );
    expect(paths(result)).toEqual(["resources[0].shifts", "stocks[0].changes[0]"]);
  });

  test("counts the rules of a kind that are too many to list", async () => {
    const processes = range(50).map((at) => ({
      name: `t${at}`,
      delay: 1,
      runs: 1,
      earliestStart: 0,
      uses: ["m"],
    }));
    const result = {};
    const model = plan({ horizon: 49, resources: ["m"], processes });
    await complete(
      within(
        3e7,
        explainConflict(model, (diagnosis) => Object.assign(result, { diagnosis })),
      ),
    );
    expect(paths(result)).toEqual(["horizon", "processes[].runs", "resources[0].capacity"]);
    expect(result.diagnosis.conflict).toContain("processes[].runs: 50 rules of this kind");
  });

  test("names a withdrawal past the horizon", async () => {
    const stocks = { x: { capacity: 9, changes: [{ cycle: 9, quantity: -1 }] } };
    const result = await solved(
      plan({ horizon: 2, stocks, processes: [{ name: "a", delay: 3, results: { x: 1 } }] }),
    );
    expect(paths(result)).toEqual(["horizon", "stocks[0].changes[0]"]);
  });

  test("names a need that nothing makes", async () => {
    const result = await solved(
      plan({ processes: [{ name: "pack", needs: { brakets: 1 }, delay: 1, runs: 1 }] }),
    );
    expect(result.diagnosis.message).toMatch(/^"pack" needs 1 of "brakets", but there is none/);
  });

  test("is not said because a resource has only useless takers", async () => {
    const processes = [
      { name: "idle", delay: 1, uses: ["m"] },
      { name: "work", delay: 2, runs: 1 },
    ];
    expect(await solved(plan({ resources: ["m"], processes }))).toMatchObject({ status: "optimal", end: 2 });
  });
});

describe("unbounded", () => {
  const trade = (price, delay, fields = {}) =>
    plan({
      horizon: 10,
      goals: ["cash"],
      stocks: { cash: 5 },
      processes: [
        { name: "buy", needs: { cash: 5 }, results: { ware: 1 }, delay, cost: 1 },
        { name: "sell", needs: { ware: 1 }, results: { cash: price }, delay },
      ],
      ...fields,
    });
  const dig = (goals) =>
    plan({
      goals,
      processes: [
        { name: "dig", results: { ore: 2 }, delay: 1, cost: 3 },
        { name: "smelt", needs: { ore: 3 }, results: { iron: 1 }, delay: 1 },
      ],
    });
  const margin = (weight) => [{ weighted: [{ maximize: "iron", weight }, { minimize: "cost" }] }];

  test("a chain from nothing is, if it pays", async () => {
    expect(await solved(dig(margin(5)))).toMatchObject({
      status: "unbounded",
      diagnosis: { processes: ["dig", "smelt"] },
    });
    expect(await solved(dig(margin(4)))).toMatchObject({ status: "optimal", launches: [] });
  });

  test("a later goal is not, when an earlier one forbids its launches", async () => {
    expect(await solved(dig([{ minimize: "makespan" }, "iron"]))).toMatchObject({
      status: "optimal",
      end: 0,
    });
  });

  test("a gainful loop is, only if it takes no time", async () => {
    expect(await solved(trade(6, 0))).toMatchObject({
      status: "unbounded",
      diagnosis: { processes: ["buy", "sell"] },
    });
    expect(await solved(trade(6, 1))).toMatchObject({ status: "optimal", goals: { cash: 10 } });
  });

  test("a loop is not, when its halves lie on either side of a step that cannot be undone", async () => {
    const processes = [
      { name: "load", delay: 0, needs: { cash: 1, dock: 1 }, results: { ware: 1, dock: 1 } },
      { name: "sail", delay: 0, needs: { dock: 1 }, results: { market: 1 } },
      { name: "sell", delay: 0, needs: { ware: 1, market: 1 }, results: { cash: 2, market: 1 }, cost: 1 },
    ];
    const result = await solved(plan({ goals: ["cash"], stocks: { cash: 1, dock: 1 }, processes }), {
      work: 5e5,
    });
    expect(result.goals).toEqual({ cash: 2 });
  });
});

describe("large numbers", () => {
  const half = 2 ** 52;
  const alone = (goal, process, stocks) =>
    plan({
      goals: [goal],
      stocks,
      resources: ["m"],
      processes: [{ name: "a", delay: 3, uses: ["m"], ...process }],
    });

  test("a late start leaves a weighted flow time exact", async () => {
    const model = alone(
      { weighted: [{ minimize: "flowTime", weight: 7 }] },
      { runs: 1, earliestStart: 4e15 + 1 },
    );
    expect(await solved(model)).toMatchObject({ status: "optimal", objectives: [21] });
  });

  test("a run stops before a stock passes the exact numbers, its floor included", async () => {
    const model = alone(
      "x",
      { runs: { max: 3 }, results: { x: half - 1 } },
      { x: { quantity: 2, floor: 2 } },
    );
    expect(await solved(model, { work: 5e5 })).toMatchObject({
      stopReason: "overflow",
      goals: { x: half + 1 },
    });
  });

  test("a rounded cost is not called optimal", async () => {
    const model = alone({ minimize: "cost" }, { runs: 3, cost: half + 1 });
    expect(await solved(model, { work: 5e5 })).toMatchObject({ status: "feasible", stopReason: "overflow" });
  });

  test("a vast capacity hinders nothing", async () => {
    const stocks = {
      x: { quantity: 2, capacity: Number.MAX_SAFE_INTEGER, changes: [{ cycle: 9, quantity: -1 }] },
    };
    expect((await solved(alone("y", { needs: { x: 1 }, results: { y: 1 } }, stocks))).goals).toEqual({
      y: 1,
    });
  });

  test("a billion launches are proven and checked", async () => {
    const model = { ...alone("x", { results: { x: 1 }, cost: 1 }), horizon: 3e9 };
    expect(await solved(model)).toMatchObject({ status: "optimal", goals: { x: 1e9 } });
  });
});

test("an empty schedule says that nothing asks for a launch", async () => {
  const result = await solved(plan({ processes: [{ name: "a", delay: 1, cost: 1 }] }));
  expect(result.diagnosis.message).toMatch(/no rule or goal asks for a launch/);
});

test("on random plans, no search finds a schedule that another has ruled out", async () => {
  let settled = 0;
  for (const seed of range(60)) {
    const model = seed % 3 ? randomPlan(seed) : nearlyClassic(randomPlan(seed));
    const job = await jobFor(model);
    const runs = job.searches(0, 1).map(({ run }) => run);
    const standings = await Promise.all(runs.map((run) => alone(job, run, 1e6)));
    for (const { best } of standings.filter((each) => each.best && !each.isUnbounded)) {
      const { objectives, end } = job.outcome(best.score);
      expect(check(model, job.decode(best).launches), `seed ${seed}`).toMatchObject({
        valid: true,
        objectives,
        end,
      });
      for (const { bound } of standings)
        expect(compareScores(best.score, bound), `seed ${seed}`).not.toBe(-1);
    }
    settled += Number(standings.some(({ isSettled }) => isSettled));
  }
  expect(settled).toBeGreaterThan(45);
});
