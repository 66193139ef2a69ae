import fc from "fast-check";
import { expect, test } from "vitest";
import { checkLog } from "../../src/check/check-log.js";
import { parseConfig } from "../../src/formats/config.js";
import { naiveReplay } from "./naive-replay.js";

/** Near the powers of 64, at which the timing wheel changes its level or its word of slots. */
const span = fc
  .tuple(fc.nat(7), fc.nat(3), fc.nat(2))
  .map(([level, times, more]) => times * 64 ** level + more);

test("results arrive on time, whatever the sizes of the delays and gaps", async () => {
  const steps = fc.array(fc.tuple(fc.nat(3), span), { minLength: 1, maxLength: 40, size: "max" });
  const property = fc.asyncProperty(fc.tuple(span, span, span, span), steps, async (delays, gaps) => {
    const processes = delays.map((delay, at) => `p${at}:(crew:1):(crew:1;goods:${at + 1}):${delay}\n`);
    const model = parseConfig(`crew:5\n${processes.join("")}optimize:(goods)`);
    const lines = [];
    for (const [at, gap] of gaps) lines.push({ cycle: (lines.at(-1)?.cycle ?? 0) + gap, process: `p${at}` });
    const { fault, end, stock } = await checkLog(
      model,
      lines.map((l) => `${l.cycle}:${l.process}\n`).join(""),
    );
    const found = fault ? { reason: fault.reason, index: fault.line - 1 } : { end, stock };
    expect(found).toEqual(naiveReplay(model, lines));
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});
