import { describe, expect, test } from "vitest";
import { formatConfig, InputError, parseConfig, parseModel, solve } from "../../../src/index.js";
import { randomInts } from "../project/support.js";
import { plan, range, solved } from "./plans.js";

describe("one job shop, said in different ways", () => {
  const [JOBS, MACHINES] = [14, 10];
  const below = randomInts(7);
  const jobs = range(JOBS).map(() => {
    const left = range(MACHINES);
    return range(MACHINES).map(() => ({
      machine: left.splice(below(left.length), 1)[0],
      delay: 1 + below(99),
    }));
  });
  const steps = jobs.flatMap((job, j) =>
    job.map((step, at) => ({ ...step, name: `${j}.${at}`, previous: at > 0 && `${j}.${at - 1}` })),
  );
  const links = steps
    .filter(({ previous }) => previous)
    .map(({ name, previous }) => ({ kind: "precedence", before: previous, after: name }));
  const shop = (fields, extra = () => ({})) =>
    plan({
      goals: [{ minimize: "makespan" }],
      resources: range(MACHINES).map((machine) => `m${machine}`),
      processes: steps.map((step) => ({
        name: step.name,
        delay: step.delay,
        runs: 1,
        uses: [`m${step.machine}`],
        ...extra(step),
      })),
      constraints: links,
      ...fields,
    });
  const rivals = range(MACHINES).map((machine) => ({
    kind: "noOverlap",
    processes: steps.filter((step) => step.machine === machine).map(({ name }) => name),
  }));
  const text = `${JOBS} ${MACHINES}\n${jobs.map((job) => job.map(({ machine, delay }) => `${machine} ${delay}`).join(" ")).join("\n")}\n`;
  const imported = parseModel(text, { format: "jobshop" });
  const statements = [
    shop({}),
    shop({}, () => ({ latestEnd: 5000 })),
    shop({ goals: [{ weighted: [{ minimize: "makespan", weight: 2 }] }] }),
    shop({ resources: [], constraints: [...links, ...rivals] }, () => ({ uses: [] })),
    shop({ constraints: [] }, ({ name, previous }) => ({
      needs: previous ? { [previous]: 1 } : {},
      results: { [name]: 1 },
    })),
    imported,
    parseConfig(formatConfig(imported)),
  ];

  test("ends within 1% at equal work", async () => {
    const ends = [];
    for (const model of statements) ends.push((await solved(model, { work: 2e7 })).end);
    expect(Math.max(...ends)).toBeLessThanOrEqual(1.01 * Math.min(...ends));
  });
});

describe("changeovers written with stocks", () => {
  const job = (name, setting) => ({
    name,
    delay: 1,
    runs: 1,
    needs: { [setting]: 1 },
    results: { [setting]: 1 },
  });
  const change = (from, to, delay, cost) => ({
    name: `${from} to ${to}`,
    delay,
    cost,
    needs: { [from]: 1 },
    results: { [to]: 1 },
  });

  test("take the quickest route, and are proven", async () => {
    // From white, grey and then black take 2 + 3. Black first takes those 5 too, and 4 more back to grey.
    const changes = [
      change("white", "grey", 2),
      change("grey", "black", 3),
      change("white", "black", 9),
      change("black", "grey", 4),
    ];
    const result = await solved(
      plan({ stocks: { white: 1 }, processes: [job("door", "black"), job("wall", "grey"), ...changes] }),
    );
    expect(result).toMatchObject({ status: "optimal", end: 7 });
    expect(result.launches.map(({ process }) => process)).toEqual([
      "white to grey",
      "wall",
      "grey to black",
      "door",
    ]);
  });

  test("take the cheap, slow route when cost is the goal", async () => {
    const changes = [
      change("white", "black", 1, 10),
      change("white", "grey", 5, 1),
      change("grey", "black", 5, 1),
    ];
    const model = plan({
      goals: [{ minimize: "cost" }],
      stocks: { white: 1 },
      processes: [job("door", "black"), ...changes],
    });
    expect((await solved(model)).objectives).toEqual([2]);
  });
});

test("a growing config with a cost added does as well as the config", async () => {
  const config = parseConfig(
    "hen:1\nhatch:(hen:1;egg:3):(hen:2):7\nlay:(hen:1):(hen:1;egg:1):2\noptimize:(egg)",
  );
  const costed = {
    ...config,
    horizon: 120,
    processes: config.processes.map((process) => ({ ...process, cost: 1 })),
  };
  const [plain, withCost] = [
    await solve(config, { horizon: 120, work: 2e7, workers: 1 }),
    await solved(costed, { work: 6e7 }),
  ];
  expect(withCost.goals.egg).toBeGreaterThanOrEqual(0.99 * plain.goals.egg);
});

test("rules that no engine can keep together are refused by name", async () => {
  const crew = range(30).map((at) => `w${at}`);
  const model = plan({
    resources: crew,
    processes: [{ name: "lift", delay: 1, maxDelay: 2, runs: 1, uses: [{ from: crew, count: 10 }] }],
  });
  const error = await solve(model).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect([error.path, error.message]).toEqual([
    "processes[0].uses",
    expect.stringContaining("processes[0].maxDelay"),
  ]);
});
