import type { Section } from "../figure.js";
import { BOOKCASE, KILN } from "../models.js";
import { inTurns } from "../timing.js";

/** A run of some milliseconds varies more than a long one, and costs less to repeat. */
const MORE_ROUNDS = 8;

/** A small finite project, beside Node doing nothing. */
export const startUp: Section = async ({ workbench, rounds }) => {
  workbench.write("bookcase", BOOKCASE);
  const { node, stock, withOptions } = await inTurns(MORE_ROUNDS * rounds, {
    node: () => workbench.run([process.execPath, "-e", ""]),
    stock: () => workbench.stock("bookcase"),
    withOptions: () => workbench.stock("bookcase --seed 1"),
  });
  return [
    { name: 'node -e ""', value: 1000 * node.seconds, unit: "ms" },
    { name: "a small finite project", value: 1000 * stock.seconds, unit: "ms" },
    { name: "its time against Node's", value: stock.seconds / node.seconds, unit: "x", atMost: 1.5 },
    { name: "the same with an option to parse", value: withOptions.seconds / node.seconds, unit: "x" },
  ];
};

/** A steady project costs the same at any horizon, and so does checking its result. */
export const farHorizon: Section = async ({ workbench, rounds }) => {
  workbench.write("kiln", KILN);
  await workbench.stock(`kiln --horizon ${1e12} --no-log --json far.json`);
  const { near, far, check } = await inTurns(MORE_ROUNDS * rounds, {
    near: () => workbench.stock(`kiln --horizon ${1e5} --no-log --json -`),
    far: () => workbench.stock(`kiln --horizon ${1e12} --no-log --json -`),
    check: () => workbench.stock("check kiln far.json --quiet"),
  });
  return [
    { name: "a steady project at horizon 10^5", value: 1000 * near.seconds, unit: "ms" },
    { name: "at horizon 10^12", value: 1000 * far.seconds, unit: "ms" },
    { name: "the far horizon against the near", value: far.seconds / near.seconds, unit: "x", atMost: 1.5 },
    { name: "check the JSON result of 10^12", value: 1000 * check.seconds, unit: "ms" },
  ];
};
