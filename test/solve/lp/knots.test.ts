import { expect, test } from "vitest";
import { Knots } from "../../../src/solve/lp/knots.js";

const SPACING = { stride: 10, near: 10, widest: 200 };
const widths = (cycles) => cycles.slice(1).map((cycle, at) => cycle - cycles[at]);

test("every cycle up to the next review is a knot, and no span is too wide", () => {
  const knots = new Knots(0, 1000, []);
  knots.refine(0, SPACING, 0);
  expect(knots.cycles.slice(0, 10)).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
  expect(Math.max(...widths(knots.cycles))).toBeLessThanOrEqual(200);
  expect(knots.cycles.length).toBeLessThan(80);
});

test("a later grid keeps every knot that is still ahead", () => {
  const knots = new Knots(0, 1000, [37]);
  knots.refine(0, SPACING, 5);
  const ahead = knots.cycles.filter((cycle) => cycle >= 333);
  knots.refine(333, SPACING, 5);
  expect(knots.cycles[0]).toBe(333);
  expect(knots.cycles).toEqual(expect.arrayContaining(ahead));
});

test("a deadline in sight gets two knots side by side", () => {
  const knots = new Knots(900, 1000, [57]);
  knots.refine(900, { ...SPACING, near: 0.1 }, 0);
  expect(knots.cycles).toEqual([900, 943, 944, 1000]);
});

test("an extra knot goes to the roughest span", () => {
  const spacing = { stride: 10, near: 0.001, widest: 250 };
  const knots = new Knots(0, 1000, []);
  knots.refine(0, spacing, 0);
  knots.measure([0, 0, 1, 0]);
  knots.refine(0, spacing, 1);
  expect(knots.cycles).toEqual([0, 250, 500, 625, 750, 1000]);
});
