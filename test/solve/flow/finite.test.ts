import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { launchTotals, solved } from "../support.js";

describe("finite projects are solved and proven", () => {
  test.each([
    // 10 coins: one 7 and one 3 (13) beat the best ratio alone, two 4s (12).
    [
      "rival recipes",
      "coin:10\nbig:(coin:7):(gem:10):1\nmid:(coin:4):(gem:6):1\nsmall:(coin:3):(gem:3):1\noptimize:(time;gem)",
      { gem: 13 },
      1,
    ],
    // A table takes 4 + 3 wood, so 15 give two.
    [
      "one stock feeding two branches",
      "wood:15\nleg:(wood:1):(leg:1):2\ntop:(wood:3):(top:1):5\njoin:(leg:4;top:1):(table:1):1\noptimize:(time;table)",
      { table: 2 },
      6,
    ],
    // 4 ore leave 4 slag, which give 2 ore, and their slag 1 more.
    [
      "a by-product fed back",
      "ore:4\nsmelt:(ore:1):(bar:1;slag:1):3\nsift:(slag:2):(ore:1):1\noptimize:(time;bar)",
      { bar: 7 },
      11,
    ],
    // Five jobs of 4 on two presses take three rounds.
    [
      "a borrowed tool",
      "sheet:5\npress:2\nstamp:(sheet:1;press:1):(lid:1;press:1):4\noptimize:(time;lid)",
      { lid: 5 },
      12,
    ],
    [
      "a tool held across steps",
      "log:3\ncart:1\nload:(log:1;cart:1):(full:1):2\nunload:(full:1):(cart:1;pile:1):3\noptimize:(time;pile)",
      { pile: 3 },
      15,
    ],
    ["zero delays", "a:2\nfirst:(a:1):(b:1):0\nsecond:(b:2):(c:1):0\noptimize:(time;c)", { c: 1 }, 0],
    [
      "a process with no needs",
      "cup:3\ndraw:():(water:1):2\nfill:(cup:1;water:2):(drink:1):1\noptimize:(time;drink)",
      { drink: 3 },
      3,
    ],
    [
      "goals in their order",
      "fuel:2\nx:(fuel:1):(gold:2):1\ny:(fuel:1):(gold:2;tin:1):5\nz:(fuel:1):(gold:1;tin:9):1\noptimize:(gold;tin)",
      { gold: 4, tin: 2 },
      5,
    ],
    [
      "a loop that cannot get going",
      "seed:1\nsow:(seed:2):(seed:3):1\ngrind:(seed:1):(flour:1):2\noptimize:(time;flour)",
      { flour: 1 },
      2,
    ],
    [
      "a trillion equal launches",
      "grain:1000000000000\nmill:(grain:1):(flour:3):2\noptimize:(time;flour)",
      { flour: 3e12 },
      2,
    ],
    [
      "a billion in turn",
      "sheet:1000000000\npress:1\nstamp:(sheet:1;press:1):(lid:1;press:1):4\noptimize:(time;lid)",
      { lid: 1e9 },
      4e9,
    ],
  ])("%s", async (_, config, goals, end) => {
    expect(await solved(config)).toMatchObject({
      status: "optimal",
      stopReason: "proven",
      goals,
      end,
      bound: { goals },
    });
  });

  test("the joinery example is as good as its comment says, and burns nothing", async () => {
    const result = await solved(readFileSync("examples/bookcases.stock", "utf8"));
    expect(result).toMatchObject({ status: "optimal", end: 41, bound: { end: 41 } });
    expect(launchTotals(result)).toEqual({ cut_sides: 4, cut_shelves: 5, glue_shelf: 2, assemble: 4 });
  });

  test("a horizon leaves out what cannot finish by it", async () => {
    const config = "sheet:5\npress:2\nstamp:(sheet:1;press:1):(lid:1;press:1):4\noptimize:(lid)";
    expect(await solved(config, { horizon: 11 })).toMatchObject({
      status: "optimal",
      goals: { lid: 4 },
      end: 8,
    });
  });

  test("a chain of 50,000 steps", async () => {
    const steps = Array.from({ length: 50_000 }, (_, step) => `p${step}:(s${step}:1):(s${step + 1}:1):1`);
    const result = await solved(`s0:1\n${steps.join("\n")}\noptimize:(time;s50000)`, { work: 2e8 });
    expect(result).toMatchObject({ status: "optimal", goals: { s50000: 1 }, end: 50_000 });
  });

  test("a model too large for the count programme keeps its branches in proportion", async () => {
    // Each of 900 parts takes one ore and the product takes one of each, so 9,000 ore give ten.
    const parts = Array.from({ length: 900 }, (_, part) => `part${part}`);
    const makers = parts.map((part) => `make_${part}:(ore:1):(${part}:1):1`);
    const join = `join:(${parts.map((part) => `${part}:1`).join(";")}):(product:1):1`;
    const result = await solved(`ore:9000\n${makers.join("\n")}\n${join}\noptimize:(product)`, { work: 5e6 });
    expect(result).toMatchObject({ goals: { product: 10 }, end: 2 });
  });
});

describe("time alone", () => {
  test("is the earliest state in which nothing can be launched", async () => {
    const result = await solved("coin:4\nslow:(coin:2):(a:1):9\nquick:(coin:3):(b:1):2\noptimize:(time)");
    expect(result).toMatchObject({
      status: "optimal",
      end: 2,
      launches: [{ cycle: 0, process: "quick", count: 1 }],
    });
  });

  test("is infeasible when something can always be launched", async () => {
    const result = await solved("you:1\nwalk:(you:1):(you:1;step:1):1\noptimize:(time)");
    expect(result.status).toBe("infeasible");
    expect(result.diagnosis.message).toMatch(/nothing more can be launched: walk can always/);
  });
});
