import { describe, expect, it } from "vitest";
import { sequenceCounts } from "../../../src/run/tasks/config.js";
import { drive, load, projectConfig, randomInts, search } from "./support.js";

const task = (duration, uses, after = []) => ({ modes: [{ duration, uses }], after });

async function expectProven(config, score, horizon) {
  const { best, bound, hasEnded } = await search(load(config, horizon));
  expect({ score: best.score, bound, hasEnded }).toEqual({ score, bound: score, hasEnded: true });
}

/** Tasks that each follow up to two of the thirty before them, and share four crews. */
function randomProject(tasks, seed, scale = 1) {
  const below = randomInts(seed);
  const crews = ["a", "b", "c", "d"];
  const list = Array.from({ length: tasks }, (_, at) => {
    const after = new Set([at - 1 - below(30), at - 1 - below(30)].filter((other) => other >= 0));
    const uses = crews.map((name) => [name, below(8) * scale + below(2)]);
    return task((1 + below(10)) * scale + below(2), uses, [...after]);
  });
  return projectConfig(Object.fromEntries(crews.map((name) => [name, 15 * scale])), list);
}

/** Cuts each machine's time up to `end` into tasks, and links some that follow each other in time. */
function packedShop(machines, end, seed) {
  const below = randomInts(seed);
  const pieces = [];
  for (let machine = 0; machine < machines; machine++) {
    for (let start = 0; start < end; start = pieces.at(-1).end) {
      pieces.push({ machine, start, end: Math.min(end, start + 5 + below(40)) });
    }
  }
  pieces.sort((a, b) => a.start - b.start);
  const tasks = pieces.map((piece) => {
    const earlier = pieces.filter((other) => other.end <= piece.start && other.machine !== piece.machine);
    const previous = earlier.sort((a, b) => b.end - a.end).find((other) => !other.isFollowed);
    if (previous) previous.isFollowed = true;
    return task(
      piece.end - piece.start,
      [[`m${piece.machine}`, 1]],
      previous ? [pieces.indexOf(previous)] : [],
    );
  });
  return projectConfig(Object.fromEntries(Array.from({ length: machines }, (_, at) => [`m${at}`, 1])), tasks);
}

describe("the project search", () => {
  it("leaves a machine idle when that pays", async () => {
    // Starting the 4 at once would hold up the chain 1, 1, 5. Waiting for the chain's turn ends at 7.
    const tasks = [task(4, [["m", 1]]), task(1, []), task(1, [["m", 1]], [1]), task(5, [], [2])];
    await expectProven(projectConfig({ m: 1 }, tasks), [-4, 7]);
  });

  it("spends a budget where it saves the most", async () => {
    // There is cash to hurry one task of the chain: 9 to 2 beats 6 to 1, so 6 + 2.
    const choice = (slow, fast, after) => ({
      modes: [
        { duration: slow, uses: [] },
        { duration: fast, uses: [["cash", 3, 0]] },
      ],
      after,
    });
    await expectProven(projectConfig({ cash: 5 }, [choice(6, 1, []), choice(9, 2, [0])]), [-2, 8]);
  });

  it("keeps stock for the task that makes more of it", async () => {
    // Only the 3 can go first without a dead end. It returns 4, enough for both others at once.
    const tasks = [task(5, [["tank", 2, 0]]), task(4, [["tank", 2, 0]]), task(3, [["tank", 1, 3]])];
    await expectProven(projectConfig({ tank: 2 }, tasks), [-3, 8]);
  });

  it("fits a task of no duration between two others on its machine", async () => {
    const tasks = [task(3, [["m", 1]]), task(0, [["m", 1]], [0]), task(2, [["m", 1]], [1])];
    await expectProven(projectConfig({ m: 1 }, tasks), [-3, 5]);
  });

  it("leaves out a task that only helps when it is not needed", async () => {
    // Hiring a second mixer takes 20, more than the 10 that five batches take on one.
    const batches = Array.from({ length: 5 }, () => task(2, [["mixer", 1]]));
    const config = `offer:1\nhire:(offer:1):(mixer:1):20\n${projectConfig({ mixer: 1 }, batches)}`;
    await expectProven(config, [-5, 10]);
    await expectProven(config.replace(":20", ":1"), [-5, 6]);
  });

  it("runs every task when the goal is time alone", async () => {
    const config = projectConfig({ m: 1 }, [task(4, [["m", 1]]), task(3, [["m", 1]]), task(2, [], [0])]);
    await expectProven(config.replace("time;done", "time"), [7]);
  });

  it("proves that a horizon is too short for every task, and then stands aside", async () => {
    const config = projectConfig({ m: 1 }, [task(4, [["m", 1]]), task(4, [["m", 1]]), task(4, [["m", 1]])]);
    expect(await search(load(config, 9))).toEqual({
      best: undefined,
      bound: [-2, -Infinity],
      hasEnded: true,
    });
  });

  it("refutes a dead end over millions of cycles", async () => {
    // Whichever of the two tasks that need 3 goes second, it or the follower finds the tank short.
    const long = 5_000_017;
    const tasks = [
      task(long, [["tank", 3, 0]]),
      task(1, [["tank", 3, 1]]),
      task(long, [["tank", 1]], [0]),
      task(long, [["tank", 1, 3]]),
    ];
    expect(await search(load(projectConfig({ tank: 3 }, tasks)), { work: 1e7 })).toMatchObject({
      best: undefined,
      hasEnded: true,
    });
  });

  it.each([
    ["a process can run twice", "a:1;b:2\np:(a:1):(x:1):1\nq:(b:1):(x:1):1\noptimize:(x)"],
    [
      "a loop renews its token",
      "a:1;s:1\np:(s:1):(b:1):1\nq:(a:1):(b:1):1\nr:(b:1):(a:1;x:1):1\noptimize:(x)",
    ],
    ["a process needs nothing", "a:1\np:(a:1):(x:1):1\nq:():(x:1):1\noptimize:(x)"],
    [
      "the budget cannot cover every task",
      "a:1;b:1;c:5\np:(a:1;c:2):(x:1):1\nq:(b:1;c:2):(y:1):1\nr:(x:1;y:1;c:2):(z:1):1\noptimize:(z)",
    ],
    ["a needed task costs goal stock", "a:1;c:3\np:(a:1;c:1):(x:1):1\nq:(x:1):(c:5):1\noptimize:(c)"],
    ["a standstill can come early", "a:1;b:1;c:3\np:(a:1;c:3):(c:3):9\nq:(b:1;c:1):():1\noptimize:(time)"],
  ])("leaves a config in which %s to the other searches", async (_, config) => {
    expect(await search(load(config))).toBeUndefined();
  });

  it("finds the schedule of a shop in which no machine is ever idle", async () => {
    const { best } = await search(load(packedShop(8, 300, 5)), { lane: 1, work: 5e7 });
    expect(best.score[1]).toBe(300);
  });

  it("reaches on the second lane what the first proves", async () => {
    for (const scale of [1, 1000]) {
      const loaded = load(randomProject(16, 3, scale));
      const proven = await search(loaded, { work: 2e8 });
      expect(proven.best.score).toEqual(proven.bound);
      expect((await search(loaded, { lane: 1, work: 3e7 })).best.score).toEqual(proven.bound);
    }
  });

  it("gives the same schedule for the same seed and work", async () => {
    const loaded = load(randomProject(60, 7));
    const [first, second] = [await search(loaded, { work: 1.5e6 }), await search(loaded, { work: 1.5e6 })];
    expect(first.best.batches).toEqual(second.best.batches);
  });

  it.each([1, 10_000])(
    "schedules all of 5,000 tasks at scale %i within half a second's work",
    async (scale) => {
      const { best, bound } = await search(load(randomProject(5000, 1, scale)), { work: 5e7 });
      expect(best.score[0]).toBe(-5000);
      expect(best.score[1]).toBeLessThan(1.5 * bound[1]);
    },
  );
});

describe("sequenceCounts", () => {
  // One saw cuts three boards in turn, each is painted for 5, and the last is ready at 3 * 2 + 5.
  const loaded = load(`log:3;saw:1
    cut:(log:1;saw:1):(board:1;saw:1):2
    paint:(board:1):(panel:1):5
    build:(panel:3):(shed:1):1
    optimize:(time;shed)`);
  const run = (counts) => (context) => sequenceCounts(context, Float64Array.from(counts));

  it("finds the earliest end for launches that repeat", async () => {
    expect((await drive(loaded, run([3, 3, 1]), { work: 1e6 })).best.score).toEqual([-1, 12]);
  });

  it("proves nothing, since other counts may do better", async () => {
    expect((await drive(loaded, run([3, 3, 1]), { work: 1e6 })).bound).toEqual([-Infinity, -Infinity]);
  });

  it("ends at once when the counts overspend", async () => {
    expect(await drive(loaded, run([4, 3, 1]))).toMatchObject({ best: undefined, hasEnded: true });
  });
});
