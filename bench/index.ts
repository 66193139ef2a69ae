import { readFileSync, writeFileSync } from "node:fs";
import { arch, availableParallelism, cpus, release, tmpdir, totalmem, type } from "node:os";
import { basename } from "node:path";
import { Argument, Command, InvalidArgumentError } from "commander";
import { BestValues } from "../src/cli/bench/best-values.js";
import { parseConfig } from "../src/index.js";
import { compare, type Entry, entriesIn } from "./compare.js";
import { CONTESTS } from "./contests.js";
import { meetsTarget, type Section, type Setting } from "./figure.js";
import { KILN } from "./models.js";
import { cyclicFactories } from "./sections/cyclic-factories.js";
import { eventLoop } from "./sections/event-loop.js";
import { interruption } from "./sections/interruption.js";
import { deadline, largeProject, scaling } from "./sections/large-inputs.js";
import { logShapes } from "./sections/log-shapes.js";
import { longLog } from "./sections/long-log.js";
import { farHorizon, startUp } from "./sections/short-runs.js";
import { attempt, OURS, parseSolver, type Solver } from "./solver.js";
import { comparisonTable, figureTable } from "./tables.js";
import { Workbench } from "./workbench.js";

// Whole processes come first: starting one takes longer once this process has grown.
const SECTIONS: Record<string, Section> = {
  startup: startUp,
  horizon: farHorizon,
  log: longLog,
  project: largeProject,
  cyclic: cyclicFactories,
  deadline,
  interrupt: interruption,
  loop: eventLoop,
  shapes: logShapes,
  scaling,
};

type Contest = [name: string, entries: Entry[]];

interface Flags {
  peer?: Solver[];
  configs?: string;
  best?: string;
  seconds: number;
  rounds: number;
  launches: number;
  scratch: string;
  json?: string;
}

await new Command("npm run bench --")
  .description("Measures the speed targets on generated models, or compares solvers on a folder of configs.")
  .addArgument(
    new Argument("[sections...]", "default: all, or none with --configs").choices(
      Object.keys({ ...SECTIONS, ...CONTESTS }),
    ),
  )
  .option("--configs <folder>", "compare the solvers on every model in this folder")
  .option("--best <path>", "a CSV of those models' names and best known values")
  .option("--peer <name=command>", "another solver, with {file} and maybe {seconds} and {log}", addPeer)
  .option("--seconds <s>", "the time that a solver is given", positive, 1)
  .option("--rounds <n>", "how often each thing is timed", positive, 5)
  .option("--launches <n>", "the length of the long log", positive, 50_000_000)
  .option("--scratch <folder>", "where logs are written; the long one takes 1.1 GB", tmpdir())
  .option(
    "--json <path>",
    "write the results as JSON; - is standard output, and the tables then go to standard error",
  )
  .action(benchmark)
  .parseAsync()
  .catch((error) => {
    console.error(error.message);
    process.exitCode = 2;
  });

async function benchmark(chosen: string[], flags: Flags): Promise<void> {
  const { peer: peers = [], configs, seconds, json } = flags;
  const show = json === "-" ? console.error : console.log;
  const workbench = new Workbench(flags.scratch);
  process.on("exit", () => workbench.remove()).on("SIGINT", () => process.exit(130));
  let speeds: ReturnType<Setting["peerSpeeds"]> | undefined;
  const setting = {
    ...flags,
    workbench,
    peerSpeeds: () => (speeds ??= peerSpeeds(peers, seconds, workbench)),
  };

  const machine = describeMachine();
  show(
    `${Object.entries(machine)
      .map(([name, value]) => `${name}: ${value}\n`)
      .join("")}`,
  );
  const isChosen = (section: string): boolean => (chosen.length > 0 ? chosen.includes(section) : !configs);
  const contests = Object.entries(CONTESTS)
    .filter(([name]) => isChosen(name))
    .map(([name, entries]): Contest => [name, entries()]);
  if (configs) contests.push(await contestIn(configs, flags.best));

  const figures = [];
  for (const [section, measure] of Object.entries(SECTIONS)) {
    if (!isChosen(section)) continue;
    const measured = await measure(setting);
    show(`## ${section}\n\n${figureTable(measured)}`);
    figures.push(...measured.map((figure) => ({ section, ...figure, met: meetsTarget(figure) })));
  }
  const solvers = [OURS, ...peers];
  const comparisons = [];
  for (const [section, entries] of contests) {
    const compared = await compare(entries, solvers, seconds, workbench);
    const table = comparisonTable(
      compared,
      solvers.map(({ name }) => name),
    );
    show(`## ${section}, at ${seconds} s\n\n${table}`);
    comparisons.push(...compared.map((comparison) => ({ section, ...comparison })));
  }

  const text = JSON.stringify({ machine, seconds, rounds: flags.rounds, figures, comparisons }, null, 2);
  if (json === "-") console.log(text);
  else if (json) writeFileSync(json, `${text}\n`);
  if (figures.some(({ met }) => met === false)) process.exitCode = 1;
}

async function contestIn(folder: string, best: string | undefined): Promise<Contest> {
  const bestValues = best === undefined ? undefined : await BestValues.read(best);
  return [basename(folder), entriesIn(folder, console.error, bestValues)];
}

/** The median of three runs. A peer that writes no valid log has no speed. */
async function peerSpeeds(
  peers: Solver[],
  seconds: number,
  workbench: Workbench,
): ReturnType<Setting["peerSpeeds"]> {
  const config = { name: "kiln", content: KILN, model: parseConfig(KILN) };
  const speeds = [];
  for (const peer of peers) {
    const runs = [];
    for (let round = 0; round < 3; round++) {
      const {
        problem,
        launches,
        megabytes,
        seconds: taken,
      } = await attempt(peer, config, seconds, workbench);
      if (problem) console.error(`${peer.name} has no valid log of the cyclic project: ${problem}`);
      else runs.push({ peer, perSecond: launches / taken, megabytes });
    }
    if (runs.length > 0) speeds.push(runs.sort((a, b) => a.perSecond - b.perSecond)[runs.length >> 1]);
  }
  return speeds;
}

function describeMachine(): Record<string, string | number> {
  const versionOf = (folder: string): string =>
    JSON.parse(readFileSync(`${folder}/package.json`, "utf8")).version;
  return {
    processor: cpus()[0]?.model.trim() ?? "unknown",
    cores: availableParallelism(),
    memory: `${Math.round(totalmem() / 2 ** 30)} GiB`,
    system: `${type()} ${release()} ${arch()}`,
    node: process.versions.node,
    v8: process.versions.v8,
    assemblyscript: versionOf("node_modules/assemblyscript"),
    stock: versionOf("."),
  };
}

function addPeer(text: string, peers: Solver[] = []): Solver[] {
  return [...peers, parseSolver(text)];
}

function positive(text: string): number {
  if (Number(text) > 0 && Number(text) < Infinity) return Number(text);
  throw new InvalidArgumentError("Expected a number above 0.");
}
