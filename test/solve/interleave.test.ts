import { expect, test } from "vitest";
import { interleave, within } from "../../src/run/interleave.js";
import { Standing } from "../../src/run/standing.js";

function run(searches, work, warn = () => {}) {
  const context = new Standing(1).contextFor(null, { seed: 1, lane: 0, lanes: () => 1, warn });
  Array.from(within(work, interleave(searches, context)));
}

function counting(tally, name) {
  return function* () {
    try {
      for (tally[name] = 1; ; tally[name]++) yield 10;
    } finally {
      tally.closed = (tally.closed ?? 0) + 1;
    }
  };
}

test("searches get work by their shares, and are closed when the run ends", () => {
  const tally = {};
  run(
    [
      { share: 3, run: counting(tally, "large") },
      { share: 1, run: counting(tally, "small") },
    ],
    4000,
  );
  expect(tally).toEqual({ large: 300, small: 100, closed: 2 });
});

test("a late search starts level with the others", () => {
  const tally = {};
  run(
    [
      { share: 1, run: counting(tally, "early") },
      { share: 1, after: 1000, run: counting(tally, "late") },
    ],
    2000,
  );
  expect(tally).toMatchObject({ early: 150, late: 50 });
});

test("a search that throws costs only itself", () => {
  const [tally, errors] = [{}, []];
  function* broken() {
    yield 10;
    throw new WebAssembly.RuntimeError("unreachable");
  }
  run(
    [
      { share: 1, run: broken },
      { share: 1, run: counting(tally, "sound") },
    ],
    1000,
    (error) => errors.push(error.message),
  );
  expect(errors).toEqual(["unreachable"]);
  expect(tally.sound).toBe(99);
});
