import { describe, expect, test } from "vitest";
import { solved } from "../support.js";

describe("an unbounded model names the processes responsible", () => {
  test.each([
    [
      "a gaining loop that takes no time",
      "a:1\nidle:(a:1):(a:1):3\nup:(a:1):(b:2):0\ndown:(b:1):(a:1):0\noptimize:(a)",
      ["up", "down"],
    ],
    [
      "a process with no needs, and what it feeds",
      "dig:():(ore:1):5\nsmelt:(ore:2):(bar:1):3\noptimize:(bar)",
      ["dig", "smelt"],
    ],
    [
      "a tool that is built and then works in no time",
      "kit:1\nbuild:(kit:1):(mint:1):4\ncoin:(mint:1):(mint:1;gold:1):0\noptimize:(gold)",
      ["coin"],
    ],
  ])("%s", async (_, config, processes) => {
    expect(await solved(config)).toMatchObject({
      status: "unbounded",
      launches: [],
      diagnosis: { processes },
    });
  });

  test("but not when the horizon comes first", async () => {
    const result = await solved("dig:():(ore:1):5\nsmelt:(ore:2):(bar:1):3\noptimize:(bar)", { horizon: 7 });
    expect(result).toMatchObject({ status: "optimal", goals: { bar: 0 } });
  });

  test("nor when a tool limits what is made of the endless stock", async () => {
    const config = "oven:1\ndig:():(ore:1):5\nsmelt:(ore:2;oven:1):(bar:1;oven:1):3\noptimize:(bar)";
    expect(await solved(config, { horizon: 20 })).toMatchObject({
      status: "optimal",
      goals: { bar: 5 },
      stock: { ore: 0 },
    });
  });
});

describe("a goal that cannot be made says what blocks it", () => {
  test.each([
    [
      "flour:5\nmix:(flour:1;yeast:1):(dough:1):1\nbake:(dough:1):(bread:1):1\noptimize:(bread)",
      undefined,
      "mix needs 1 yeast, and there is never any",
    ],
    [
      "wood:3\ncut:(wood:1):(leg:1):1\njoin:(leg:4):(table:1):1\noptimize:(table)",
      undefined,
      "join needs 4 leg, and there are at most 3",
    ],
    ["wood:3\ncut:(wood:1):(leg:1):9\noptimize:(leg)", 5, "cut cannot finish before cycle 9"],
    ["leg:1\nburn:(leg:1):(ash:1):1\noptimize:(leg)", undefined, "no process gives more of it than it takes"],
    [
      "wood:1\na:(wood:1):(leg:1):1\nb:(wood:1):(top:1):1\njoin:(leg:1;top:1):(table:1):1\noptimize:(table)",
      undefined,
      "join cannot get enough leg",
    ],
  ])("%#", async (config, horizon, cause) => {
    const result = await solved(config, { horizon });
    expect(result).toMatchObject({ status: "optimal", launches: [] });
    expect(result.diagnosis.message).toContain(cause);
  });
});
