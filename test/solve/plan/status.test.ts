import { describe, expect, test } from "vitest";
import { check } from "../../../src/check/check.js";
import { finish } from "../../../src/solve/interleave.js";
import { exhaust } from "../../../src/solve/plan/exhaust.js";
import { lower } from "../../../src/solve/plan/lower/lower.js";
import { compareScores } from "../../../src/solve/score.js";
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
});

test("an empty schedule says that nothing asks for a launch", async () => {
  const result = await solved(plan({ processes: [{ name: "a", delay: 1, cost: 1 }] }));
  expect(result.diagnosis.message).toMatch(/no rule or goal asks for a launch/);
});

test("on random plans, no search finds a schedule that another has ruled out", async () => {
  let settled = 0;
  for (const seed of range(60)) {
    const model = seed % 3 ? randomPlan(seed) : nearlyClassic(randomPlan(seed));
    const job = jobFor(model);
    const untightened = {
      ...finish(lower(model, model.horizon ?? Infinity)),
      order: range(model.processes.length),
    };
    const runs = [
      (context) => exhaust(untightened, job.levels, context),
      ...job.searches(0, 1).map(({ run }) => run),
    ];
    const standings = await Promise.all(runs.map((run) => alone(job, run, 2e5)));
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
    settled += Number(standings.at(-1).isSettled);
  }
  expect(settled).toBeGreaterThan(45);
});
