import { describe, expect, test } from "vitest";
import { readInTime } from "../../src/cli/read-in-time.js";
import { BAKERY } from "./stock.js";

const JOBS = 20_000;
const lines = (line) => Array.from({ length: JOBS }, (_, i) => line(i)).join("\n");

/** A clock that gains a second each time it is read. */
function ticking(seconds) {
  return {
    seconds,
    looks: 0,
    get elapsed() {
      return ++this.looks;
    },
  };
}

describe("reading stops at the first look past the deadline", () => {
  test.each([
    ["config", () => `${lines((i) => `p${i}:(s${i}:1):(s${i + 1}:1):1`)}\noptimize:(time)`],
    ["job shop", () => `${JOBS} 1\n${lines(() => "0 1000".padEnd(30))}`],
  ])("of a %s", (_, text) => {
    const deadline = ticking(2);
    expect(readInTime(Buffer.from(text()), {}, deadline)).toBeUndefined();
    expect(deadline.looks).toBe(3);
  });
});

test("a small model is read however late it is", () => {
  expect(readInTime(Buffer.from(BAKERY), {}, ticking(0)).processes).toHaveLength(2);
});
