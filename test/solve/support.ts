import { expect } from "vitest";
import { check, parseConfig, solve } from "../../src/index.js";

/** Solves on one lane within a work budget, fails on any search that threw, and checks the schedule. */
export async function solved(config, options = {}) {
  const model = typeof config === "string" ? parseConfig(config) : config;
  const warnings = [];
  const result = await solve(model, {
    work: 2e7,
    workers: 1,
    onWarning: (text) => warnings.push(text),
    ...options,
  });
  expect(warnings).toEqual([]);
  if (result.status === "optimal" || result.status === "feasible") {
    const verdict = check(model, result.launches, { horizon: options.horizon });
    expect(verdict.fault).toBeUndefined();
    expect(result.end).toBe(verdict.end);
    expect({ ...result.stock }).toEqual({ ...verdict.stock });
    for (const [name, quantity] of Object.entries(result.goals)) expect(quantity).toBe(verdict.stock[name]);
  }
  return result;
}

/** How often each process is launched. */
export function launchTotals({ launches }) {
  const totals = {};
  for (const { process, count, times = 1 } of launches)
    totals[process] = (totals[process] ?? 0) + count * times;
  return totals;
}

/** A workshop that reinvests its takings. With a horizon of some hundreds, nothing proves it quickly. */
export const HARD = `coin:40
lathe:2
buy_wood:(coin:7):(wood:11):13
buy_glue:(coin:5):(glue:17):19
turn_leg:(lathe:1;wood:2):(lathe:1;leg:3):5
turn_seat:(lathe:1;wood:5):(lathe:1;seat:2):7
join:(lathe:1;leg:4;seat:1;glue:2):(lathe:1;stool:1):3
sell:(stool:7):(coin:101):11
optimize:(coin)`;
