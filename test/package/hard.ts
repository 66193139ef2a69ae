import { readFileSync } from "node:fs";
import { HARD } from "../solve/support.js";

/** A job shop that no search proves in a minute. */
export const HARD_SHOP = [
  "20 20",
  ...Array.from({ length: 20 }, (_, job) =>
    Array.from({ length: 20 }, (_, step) => {
      const machine = (step * [1, 3, 7, 9, 11, 13, 17, 19][job % 8] + job * job) % 20;
      return `${machine} ${1 + (((job + 3) * (step + 5) * 7919) % 97)}`;
    }).join(" "),
  ),
].join("\n");

/** Models and options for which the workers start, and nothing is proven before they end. */
export const THREADED = {
  config: { text: HARD, options: { horizon: 1500, work: 3e6, workers: 3 } },
  shop: { text: HARD_SHOP, options: { work: 3e6, workers: 2 } },
  plan: {
    text: readFileSync("examples/plans/tram-overhaul.json", "utf8"),
    options: { work: 3e6, workers: 2 },
  },
};
