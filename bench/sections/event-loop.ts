import { compile } from "../../src/compile/flows/compile.js";
import type { Problem } from "../../src/compile/flows/problem.js";
import { parseConfig } from "../../src/index.js";
import { finish } from "../../src/run/steps.js";
import { Dispatcher } from "../../test/wasm/dispatcher.js";
import { BaselineLoop } from "../baseline.js";
import type { Figure, Section } from "../figure.js";
import { KILN, productionLines } from "../models.js";
import { timePart } from "../timing.js";

/** In these models a batch is one launch. */
const STEPS = 500_000;

/** The core's event loop with period detection off, beside the same loop in plain TypeScript. */
export const eventLoop: Section = async ({ rounds, peerSpeeds }) => {
  const time = async (config: string): Promise<{ core: number; baseline: number }> => {
    const { problem } = finish(compile(parseConfig(config)));
    return {
      core: (await timePart(rounds, coreRun(problem))) / STEPS,
      baseline: (await timePart(rounds, baselineRun(problem))) / STEPS,
    };
  };
  const kiln = await time(KILN);
  const small = await time(productionLines(100));
  const large = await time(productionLines(10_000));
  const figures: Figure[] = [
    { name: "core, launches", value: 1e-6 / kiln.core, unit: "M/s" },
    { name: "TypeScript baseline, launches", value: 1e-6 / kiln.baseline, unit: "M/s" },
    { name: "core, a step at 100 processes", value: 1e9 * small.core, unit: "ns" },
    { name: "core, a step at 10,000 processes", value: 1e9 * large.core, unit: "ns" },
    { name: "core, 10,000 against 100", value: large.core / small.core, unit: "x", atMost: 3 },
    { name: "baseline, a step at 100 processes", value: 1e9 * small.baseline, unit: "ns" },
    { name: "baseline, a step at 10,000 processes", value: 1e9 * large.baseline, unit: "ns" },
  ];
  for (const { peer, perSecond } of await peerSpeeds()) {
    figures.push({
      name: `core's speed against ${peer.name}`,
      value: 1 / kiln.core / perSecond,
      unit: "x",
      atLeast: 25,
    });
  }
  return figures;
};

function coreRun(problem: Problem): () => void {
  const dispatcher = new Dispatcher(problem);
  const policy = Array.from(problem.delays, (_, process) => ({ process }));
  return () => {
    dispatcher.run(policy, { maxBatches: STEPS, detectsPeriods: false, trims: false });
    requireSteps(dispatcher.exports.batchesLaunched());
  };
}

function baselineRun(problem: Problem): () => void {
  const loop = new BaselineLoop(problem);
  return () => requireSteps(loop.run(STEPS).length / 3);
}

function requireSteps(steps: number): void {
  if (steps < STEPS) throw new Error(`a loop stopped after ${steps} of ${STEPS} steps`);
}
