import { expect, test } from "vitest";
import { each, SLICE } from "../../src/run/steps.js";

test("each visits every item, those added meanwhile too, a slice at a time", () => {
  const items = Array.from({ length: 2500 }, (_, index) => index);
  const visited = [];
  const works = [
    ...each(items, (item) => {
      if (item === 2499) items.push(2500);
      visited.push(item);
    }),
  ];
  expect(visited).toEqual(items);
  expect(visited).toHaveLength(2501);
  expect(Math.max(...works)).toBe(SLICE);
});

test("each tells the work of a huge item before it begins it", () => {
  const sizes = [1, 100_000, 1];
  const visited = [];
  const steps = each(
    sizes,
    (_, index) => visited.push(index),
    (index) => sizes[index],
  );
  expect(steps.next().value).toBeGreaterThanOrEqual(100 * SLICE);
  expect(visited).toEqual([0]);
});
