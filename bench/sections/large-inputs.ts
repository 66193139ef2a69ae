import { readFileSync } from "node:fs";
import { parseConfig, parseResult, solve } from "../../src/index.js";
import type { Figure, Section } from "../figure.js";
import { productionLines, project } from "../models.js";
import { inTurns, timePart } from "../timing.js";

/** Ten times the size may cost this much more: a larger model misses the processor's caches more often. */
const LINEAR = 20;

/** Reading and set-up at two sizes. Set-up is all that `solve` does when it is given no work to search with. */
export const scaling: Section = async ({ rounds }) => {
  const [small, large] = [10_000, 100_000].map(productionLines);
  const parts = {
    read: (config: string) => () => parseConfig(config),
    "set up": (config: string) => {
      const model = parseConfig(config);
      return () => solve(model, { horizon: 1000, work: 1, workers: 1 });
    },
  };
  const figures: Figure[] = [];
  for (const [name, part] of Object.entries(parts)) {
    const smallTime = await timePart(rounds, part(small));
    const largeTime = await timePart(rounds, part(large));
    figures.push(
      { name: `${name} 10,000 processes`, value: 1000 * smallTime, unit: "ms" },
      { name: `${name} 100,000 processes`, value: 1000 * largeTime, unit: "ms" },
      { name: `${name}, 100,000 against 10,000`, value: largeTime / smallTime, unit: "x", atMost: LINEAR },
    );
  }
  return figures;
};

const TASKS = 5000;

/** A large project gets a complete, valid schedule in a second. */
export const largeProject: Section = async ({ workbench, rounds }) => {
  workbench.write("site", project(TASKS));
  let fewest = TASKS;
  const { run } = await inTurns(rounds, {
    async run() {
      const cost = await workbench.stock("site 1 --json site.json --quiet");
      fewest = Math.min(fewest, parseResult(readFileSync(workbench.path("site.json"))).goals.done);
      await workbench.stock("check site site.log --quiet");
      return cost;
    },
  });
  return [
    { name: "tasks of 5,000 scheduled in 1 s, at worst", value: fewest, unit: "", atLeast: TASKS },
    { name: "the whole run", value: run.seconds, unit: "s" },
  ];
};

/** The time allowed falls in reading, in set-up and in the search. */
const SECONDS_ALLOWED = [0.5, 2, 5];

/** A run on 100,000 processes ends within its seconds, a tenth more, and start-up. */
export const deadline: Section = async ({ workbench, rounds }) => {
  const figures: Figure[] = [];
  for (const [kind, generate] of Object.entries({ cyclic: productionLines, project })) {
    workbench.write(kind, generate(100_000));
    for (const seconds of SECONDS_ALLOWED) {
      const { startUp, run } = await inTurns(Math.ceil(rounds / 3), {
        startUp: () => workbench.stock("--version"),
        // With too little time there may be no schedule.
        run: () => workbench.stock(`${kind} ${seconds} --quiet`, {}, [0, 1]),
      });
      const value = (100 * (run.seconds - startUp.seconds)) / seconds;
      figures.push({
        name: `${kind}, 100,000 processes: share of ${seconds} s used`,
        value,
        unit: "%",
        atMost: 110,
      });
    }
  }
  return figures;
};
