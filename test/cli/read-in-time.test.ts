import { describe, expect, test } from "vitest";
import { readInTime } from "../../src/cli/read-in-time.js";
import { formatJsonModel, parseModel } from "../../src/index.js";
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

describe("reading stops at the first look that leaves too little time", () => {
  test.each([
    ["config", () => `${lines((i) => `p${i}:(s${i}:1):(s${i + 1}:1):1`)}\noptimize:(time)`],
    ["JSON model", () => `{"version":1,"processes":[${lines((i) => `{"name":"p${i}","delay":1},`)}`],
    ["job shop", () => `${JOBS} 1\n${lines(() => "0 1000".padEnd(30))}`],
  ])("of a %s", (_, text) => {
    const deadline = ticking(5);
    expect(readInTime(Buffer.from(text()), {}, deadline)).toBeUndefined();
    expect(deadline.looks).toBe(3);
  });
});

test.each([BAKERY, formatJsonModel(parseModel(BAKERY))])(
  "small model %# is read however late it is",
  (text) => {
    expect(readInTime(Buffer.from(text), {}, ticking(0)).processes).toHaveLength(2);
  },
);
