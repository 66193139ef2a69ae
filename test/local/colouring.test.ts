import { expect, test } from "vitest";
import { featuresOf } from "../../src/compile/tasks/features.js";
import { colouring } from "../../src/wasm/engines/colouring.js";
import { base64 } from "../../src/wasm/generated/checked/local-colouring.js";
import { Draw } from "../cp/support/draw.js";
import { formOf, machine, taskOn } from "../cp/support/forms.js";
import { loadEngine, runEngine } from "../cp/support/run-engine.js";

/** A graph with a hidden colouring in `colours` colours, and a clique that needs them all. */
function planted(seed: number, vertices: number, colours: number, length: number) {
  const draw = new Draw(seed, []);
  const held = draw.list(vertices, (): number[] => []);
  let edges = 0;
  for (let a = 0; a < vertices; a++) {
    for (let b = 0; b < a; b++) {
      if (a % colours === b % colours || (b < vertices - colours && !draw.chance(0.2))) continue;
      held[a].push(edges);
      held[b].push(edges++);
    }
  }
  const order = draw.distinct(vertices, vertices);
  return formOf({
    horizon: vertices * length,
    tasks: order.map((vertex) => taskOn(held[vertex], length)),
    resources: draw.list(edges, machine),
  });
}

test.each([1, 2, 3])("finds a hidden colouring, with slots of length %i", (length) => {
  const form = planted(length, 120, 5, length);
  expect(colouring.suitability(form, featuresOf(form))).toBe(1);
  expect(runEngine(loadEngine(base64, form), form, 3e6).score).toEqual([5 * length]);
});

test("offers nothing that passes the horizon", () => {
  const form = { ...planted(4, 30, 4, 2), horizon: 7 };
  expect(runEngine(loadEngine(base64, form), form, 1e5).score).toBeUndefined();
});

test("stays out where tasks differ in length", () => {
  const form = formOf({
    horizon: 9,
    tasks: [taskOn([0, 1], 1), taskOn([0], 2)],
    resources: [machine(), machine()],
  });
  expect(colouring.suitability(form, featuresOf(form))).toBe(0);
});
