import { describe, expect, test } from "vitest";
import { parseConfig } from "../../src/formats/config.js";
import { renderReport } from "../../src/report/index.js";
import { jobShop, kiln, named, paintShop, pottery, solved } from "./schedules.js";

function report({ model, result }, options = {}) {
  const page = renderReport(model, result, options);
  const data = JSON.parse(/<script id="data"[^>]*>(.*?)<\/script>/s.exec(page)[1]);
  const main = /<main>(.*)<\/main>/s.exec(page)[1];
  const text = main.replace(/<[^>]*>/g, " ").replace(/\s+/g, " ");
  return { page, data, main, text, bytes: Buffer.byteLength(page) };
}

const barsOf = (row) => row.bars.map(([x0, x1]) => [x0, x1]);

describe.each([2, 1e9])("set-ups, batches and pauses on %i days", (days) => {
  const { data, text } = report(kiln(days));
  const marksOf = (row, kind) => row.marks.filter((mark) => mark.kind === kind).map(({ x0, x1 }) => [x0, x1]);
  const [oven, ann] = data.gantt.byResource;

  test("are marked", () => {
    expect(marksOf(oven, "batch").slice(0, 3)).toEqual([
      [1, 4],
      [6, 10],
      [25, 28],
    ]);
    expect(marksOf(oven, "setup").slice(0, 2)).toEqual([
      [4, 6],
      [24, 25],
    ]);
    expect(oven.marks[1].tip).toEqual(["Set-up from white to black", "2 cycles, cost 9"]);
    expect(marksOf(ann, "pause")[0]).toEqual([12, 13]);
    expect(barsOf(ann)[0]).toEqual([8, 15]);
  });

  test("come with the measures and the variables", () => {
    expect(text).toMatch(/Earliness 5 .*Linear sum -6 .*Variable Value spare = x -3/);
  });
});

describe("a steady project", () => {
  const { data, text, bytes } = report(pottery(5e8));

  test("draws its pattern once", () => {
    expect(data.folds).toEqual([{ from: 5, period: 10, times: 5e8 }]);
    expect(data.gantt.byProcess.map(barsOf)).toEqual([[[0, 5]], [[5, 7]], [[7, 15]]]);
    expect(text).toContain("Launches 1,000,000,001");
    expect(bytes).toBeLessThan(150_000);
  });

  test("has the true level after the fold", () => {
    expect(data.levels[0]).toMatchObject({ name: "pot", series: { x: [0, 15], y: [0, 5e8] } });
  });

  test("finds the borrowed stocks and the busiest", () => {
    expect(data.gantt.byResource.map(({ name }) => name)).toEqual(["potter", "wheel"]);
    expect(text).toMatch(/bottleneck is potter .* potter 100% .* wheel 20%/);
  });
});

test("each of many phases is drawn once", () => {
  const model = parseConfig("a:():(x:1):1\noptimize:(x)");
  const phases = Array.from({ length: 12 }, (_, i) => ({
    cycle: i * 5000,
    process: "a",
    count: i + 1,
    every: 2,
    times: 500,
  }));
  const { data } = report(solved(model, phases));
  expect(data.folds.map(({ from, period }) => [from, period])).toEqual(
    phases.map(({ cycle }) => [Math.max(0, cycle - 1), 2]),
  );
  expect(data.gantt.byProcess[0].bars.length).toBeLessThanOrEqual(24);
});

test("a pattern is not folded when a crowded wind-down would take the whole chart", () => {
  const model = parseConfig("a:():(x:1):1\noptimize:(x)");
  const steady = { cycle: 0, process: "a", count: 1, every: 2, times: 5e6 };
  const foldsWith = (stages) => {
    // Each stage stops a little later than the last, so no stretch between two stops is worth folding.
    const windDown = Array.from({ length: stages }, (_, i) => ({ ...steady, times: 5e6 + 2 * i }));
    return report(solved(model, windDown)).data.folds;
  };
  expect(foldsWith(50)).toMatchObject([{ period: 2 }]);
  expect(foldsWith(500)).toEqual([]);
});

test("the bottleneck heads the utilisation table, though another is busier", () => {
  const { model, result } = pottery(100);
  const steady = { period: 10, goalPerCycle: 0.1, goalPerCycleBound: null, bottleneck: "wheel" };
  expect(report({ model, result: { ...result, steady } }).text).toMatch(/Tasks wheel 20% .* potter /);
});

test("a stock in a weighted goal is charted as a goal, and first", () => {
  const config = parseConfig("wood:2\nsell:(wood:1):(coin:5):1\noptimize:(coin)");
  const model = { ...config, goals: [{ weighted: [{ maximize: "coin" }, { minimize: "cost" }] }] };
  const { data } = report(solved(model, [{ cycle: 0, process: "sell", count: 2 }]));
  expect(data.levels).toMatchObject([
    { name: "coin", kind: "goal" },
    { name: "wood", kind: "stock" },
  ]);
});

test("a tangled graph is cut to the part near the goal", () => {
  const lines = Array.from({ length: 100 }, (_, i) => `p${i}:(s${i}:1;s${(i * 37) % 100}:1):(s${i + 1}:1):1`);
  const { text } = report(solved(parseConfig(`${lines.join("\n")}\noptimize:(s100)`), []));
  expect(text).toMatch(/Process graph .*p99 .* too large to draw/);
});

test("a job shop has a row for each machine, a colour for each job, and no bookkeeping", () => {
  const { data, main } = report(jobShop(6, 5));
  expect(data.gantt.byResource.map(({ name, bars }) => [name, bars.length])).toEqual(
    [0, 1, 2, 3, 4].map((machine) => [`M${machine}`, 6]),
  );
  const pairs = new Set(data.gantt.tasks.map(({ name, colour }) => `${name.split("_")[0]} ${colour}`));
  expect(pairs.size).toBe(6);
  expect(main).toContain('data-view="byResource" aria-pressed="true"');
  expect(data.levels.filter(({ name }) => name.includes("_at"))).toEqual([]);
  expect(main.match(/class="edge"/g)).toHaveLength(6 * 5);
});

test("a plan shows its people, shifts, due dates and real times", () => {
  const { data, text } = report(paintShop());
  const [ann, bob] = data.gantt.byResource;
  expect(barsOf(ann)).toEqual([
    [0, 4],
    [24, 27],
  ]);
  expect(ann.closed).toEqual([[6, 24]]);
  expect(barsOf(bob)).toEqual([[0, 4]]);
  expect(data.gantt.byProcess[1]).toMatchObject({ name: "paint", due: 7 });
  expect(text).toContain("Tardiness 20");
  expect(text).toContain("Cost 70");
  expect(text).toContain("paint 2026-03-02 13:00 20");
  expect(text).toContain("2026-03-03 06:00 2026-03-03 09:00 paint brush Ann");
});

test("the gap is that of the first goal still open", () => {
  const { model, result } = pottery(90);
  const bound = { goals: { pot: 100 }, end: null };
  expect(report({ model, result: { ...result, bound } }).text).toContain("pot 90 bound ≤ 100");
  expect(report({ model, result: { ...result, bound } }).text).toContain("Gap 10%");
});

test("the search chart follows the figure that moved", () => {
  const shop = jobShop(2, 2);
  shop.result.bound = { goals: { done: 2 }, end: 10 };
  const at = (seconds, end) => ({ seconds, best: { goals: { done: 2 }, end }, bound: shop.result.bound });
  expect(report(shop, { progress: [at(0.1, 20), at(0.2, 14)] }).data.search).toEqual({
    label: "End",
    seconds: [0.1, 0.2],
    best: [20, 14],
    bound: [10, 10],
  });
});

test("a result with no schedule says why", () => {
  const diagnosis = { message: "sand cannot end in time", processes: ["sand"], conflict: ["horizon: 3"] };
  const { model } = paintShop();
  const empty = { ...paintShop().result, status: "infeasible", launches: [], end: 0, indicators: undefined };
  const { text, main } = report({ model, result: { ...empty, diagnosis } });
  expect(text).toMatch(/infeasible .* sand cannot end in time horizon: 3/);
  expect(main).not.toContain('id="gantt"');
});

test.each(["</script><img src=x onerror=alert`1`>", '"><b>&amp', "<!--<script>", "__proto__"])(
  "the name %s stays text",
  (name) => {
    const { page, main, data } = report(named(name), { title: name });
    expect(data.gantt.tasks[0].name).toBe(name);
    expect(data.levels[0]).toMatchObject({ name, final: 1 });
    expect(page.match(/<\/script/g)).toHaveLength(2);
    expect(main).not.toMatch(/<img|<b>|<!--/);
  },
);

describe("stays under 2 MB", () => {
  const model = parseConfig("a:():(x:1):3\nb:():(x:1):5\noptimize:(x)");

  test("with repeats that never line up", () => {
    const { data, bytes } = report(
      solved(model, [
        { cycle: 0, process: "a", count: 1, every: 1_000_003, times: 1e5 },
        { cycle: 0, process: "b", count: 1, every: 999_983, times: 1e5 },
      ]),
    );
    expect(data.folds).toEqual([]);
    expect(data.levels[0].series.y.at(-1)).toBe(2e5);
    expect(bytes).toBeLessThan(2e6);
  });

  test("with 200,000 entries", () => {
    const launches = Array.from({ length: 2e5 }, (_, i) => ({ cycle: i, process: "ab"[i % 2], count: 1 }));
    const { data, bytes } = report(solved(model, launches));
    expect(data.gantt.byProcess.map(({ peak }) => peak)).toEqual([2, 3]);
    expect(bytes).toBeLessThan(2e6);
  });

  test("with 100,000 processes", () => {
    const { data, bytes } = report(jobShop(1000, 100));
    expect(data.gantt.byResource).toHaveLength(100);
    expect(bytes).toBeLessThan(2e6);
  });

  test("with long names that escape badly", () => {
    const { model, result } = jobShop(300, 30);
    const long = (name) => name + '<"'.repeat(100);
    for (const process of model.processes) process.name = long(process.name);
    for (const launch of result.launches) launch.process = long(launch.process);
    expect(report({ model, result }).bytes).toBeLessThan(2e6);
  });
});
