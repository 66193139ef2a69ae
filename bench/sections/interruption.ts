import type { Figure, Section } from "../figure.js";
import { HERD, productionLines, project } from "../models.js";

const MOST_MS = 300;
/** Seconds into the run: the large models are then being read, set up and searched, and at last have a schedule. */
const MOMENTS = [0.5, 1.2, 2.5, 7];

/** How long the command goes on after Ctrl-C, at the worst of a few moments. */
export const interruption: Section = async ({ workbench }) => {
  const runs = [
    { name: "a growing project at horizon 10^7", config: HERD, options: " --horizon 1e7" },
    { name: "10,000 cyclic processes", config: productionLines(10_000), options: "" },
    { name: "10,000 tasks", config: project(10_000), options: "" },
    { name: "100,000 cyclic processes", config: productionLines(100_000), options: "" },
    { name: "100,000 tasks", config: project(100_000), options: "" },
  ];
  const figures: Figure[] = [];
  for (const { name, config, options } of runs) {
    workbench.write("model", config);
    let worst = 0;
    for (const interruptAfter of MOMENTS) {
      // Replacing a file makes some file systems flush the new one.
      for (const output of ["model.log", "model.json"]) workbench.remove(output);
      const { seconds } = await workbench.stock(`model 60 --quiet${options}`, { interruptAfter }, [0, 130]);
      worst = Math.max(worst, seconds - interruptAfter);
    }
    figures.push({ name: `Ctrl-C on ${name}`, value: 1000 * worst, unit: "ms", atMost: MOST_MS });
  }
  return figures;
};
