const FIELDS = {
  stock: "capacity floor changes final",
  process: "runs earliestStart latestEnd fixedStart due cost uses modes family",
  resource: "capacity unavailable shifts workload gap costPerCycle",
  goal: "makespan cost flowTime tardiness",
};

/** What the lots form can state, as rules-used.ts names it. */
export const LOT_RULES: ReadonlySet<string> = new Set([
  ...Object.entries(FIELDS).flatMap(([kind, fields]) => fields.split(" ").map((field) => `${kind}.${field}`)),
  ..."precedence noOverlap choose implies sameResource distinctResource".split(" "),
]);
