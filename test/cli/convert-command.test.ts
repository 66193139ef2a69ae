import { expect, test } from "vitest";
import { formatConfig, parseModel } from "../../src/index.js";
import { FJS } from "../formats/samples.js";
import { folder } from "./stock.js";

test("a shop goes to JSON by the output's name, and from there to a config", () => {
  const { stock, read } = folder({ "shop.fjs": FJS });
  expect(stock("convert shop.fjs shop.json").status).toBe(0);
  expect(JSON.parse(read("shop.json")).version).toBe(1);
  expect(stock("convert shop.json").stdout).toBe(formatConfig(parseModel(FJS)));
  expect(stock("convert - --to json", { input: FJS }).stdout).toBe(read("shop.json"));
});

test("a plan is not cut down to a config", () => {
  const plan = { version: 1, goals: ["time"], processes: [{ name: "bake", delay: 1, runs: 2 }] };
  const { stock, read } = folder({ "plan.json": JSON.stringify(plan), out: "old" });
  const { status, stderr } = stock("convert plan.json out");
  expect([status, read("out")]).toEqual([2, "old"]);
  expect(stderr).toContain('cannot state the rules of the process "bake"');
});

test("a JSON model keeps its comments", () => {
  const plan = {
    version: 1,
    comment: "Two loaves.",
    goals: [{ comment: "In cents.", minimize: "cost" }],
    resources: [{ name: "oven", comment: "Gas." }],
    processes: [{ name: "bake", comment: "Rye.", needs: { comment: 0 }, delay: 1, runs: 2 }],
  };
  const { stdout } = folder().stock("convert - --to json", { input: JSON.stringify(plan) });
  expect(JSON.parse(stdout)).toEqual(plan);
});
