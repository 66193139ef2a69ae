import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { parseConfig, solve } from "../../src/index.js";
import { node } from "./project.js";

const bakery = (flour) =>
  `flour:${flour}\noven:1\nbake:(flour:1;oven:1):(bread:1;oven:1):3\noptimize:(bread;time)`;
const hens = (coins) =>
  `coin:${coins}\nbuy:(coin:3):(hen:1):2\nlay:(hen:1):(hen:1;coin:1):5\noptimize:(coin)`;

test("solves that run at once give what each gives alone", async () => {
  const run = (config) => solve(parseConfig(config), { horizon: 60, work: 2e6, workers: 1 });
  const configs = [hens(3), bakery(5), hens(7), bakery(50)];
  const alone = [];
  for (const config of configs) alone.push(await run(config));
  expect(await Promise.all(configs.map(run))).toEqual(alone);
});

test("a solve that fails does not spoil the next", async () => {
  const onSolution = () => {
    throw new Error("from a callback");
  };
  await expect(solve(parseConfig(bakery(2)), { onSolution })).rejects.toThrow("from a callback");
  await expect(solve({ ...parseConfig(bakery(2)), goals: ["cake"] })).rejects.toThrow("cake");
  expect(await solve(parseConfig(bakery(2)), { seconds: 30 })).toMatchObject({ status: "optimal", end: 6 });
});

test("5,000 solves in a row hold memory flat", { timeout: 180_000 }, async () => {
  const script = `import { parseConfig, solve } from "${pathToFileURL("dist/index.js")}";
    const model = parseConfig(${JSON.stringify(bakery(4))});
    const { signal } = new AbortController();
    async function heldAfter(solves) {
      for (let i = 0; i < solves; i++) await solve(model, { seconds: 30, signal });
      gc();
      await new Promise((resolve) => setTimeout(resolve, 50));
      gc();
      const { heapUsed, external } = process.memoryUsage();
      return heapUsed + external;
    }
    const warm = await heldAfter(1000);
    console.log((await heldAfter(4000)) - warm);`;
  const growth = JSON.parse(await node(".", "--expose-gc", "--input-type=module", "--eval", script));
  expect(growth).toBeLessThan(3e6);
});
