import type { Constraint } from "../../model/plan.js";
import type { Cause } from "../faults.js";
import { broken } from "./jobs.js";
import { type Breach, firstBreach, type Run } from "./runs.js";

type Of<Kind> = Extract<Constraint, { kind: Kind }>;
type RunsOf = (process: string) => Run[];

/** Sees a constraint's runs in time order, and says what is wrong with the first that breaks it. */
type Watch = (run: Run) => string | undefined;

/** The first launch that breaks the constraint, which is number `index` in its model. */
export function constraintBreach(constraint: Constraint, index: number, runsOf: RunsOf): Breach | undefined {
  if (constraint.kind === "implies") return undefined;
  const names =
    constraint.kind === "precedence" ? [constraint.before, constraint.after] : constraint.processes;
  const runs = names.flatMap(runsOf).sort((a, b) => a.order - b.order);
  const watch = watchOf(constraint);
  return firstBreach(runs, (run) => cause(constraint, index, watch(run)));
}

/** What the constraint asks for that the whole schedule lacks. */
export function unmetConstraint(constraint: Constraint, index: number, runsOf: RunsOf): Cause | undefined {
  const isLaunched = (process: string): boolean => runsOf(process).length > 0;
  if (constraint.kind === "implies" && isLaunched(constraint.process) && !isLaunched(constraint.requires)) {
    return cause(constraint, index, `${constraint.process} is launched, and ${constraint.requires} is not`);
  }
  if (constraint.kind !== "choose") return undefined;
  const { processes, min = 0 } = constraint;
  const chosen = processes.filter(isLaunched).length;
  if (chosen >= min) return undefined;
  return cause(
    constraint,
    index,
    `it launches ${chosen} of ${processes.join(", ")}, and the least is ${min}`,
  );
}

function cause({ kind }: Constraint, index: number, detail: string | undefined): Cause | undefined {
  return detail === undefined ? undefined : broken(kind, `${detail} (constraints[${index}])`);
}

function watchOf(constraint: Exclude<Constraint, Of<"implies">>): Watch {
  switch (constraint.kind) {
    case "precedence":
      return precedence(constraint);
    case "noOverlap":
      return noOverlap();
    case "choose":
      return choose(constraint);
    case "sameResource":
      return sameResource(constraint);
    case "distinctResource":
      return distinctResource(constraint);
  }
}

function precedence({ before, after, lag = 0 }: Of<"precedence">): Watch {
  let latestEnd = -Infinity;
  let earliestStart = Infinity;
  return ({ job, start, end }) => {
    if (job.process.name === before) latestEnd = Math.max(latestEnd, end);
    else earliestStart = Math.min(earliestStart, start);
    if (earliestStart - latestEnd >= lag) return undefined;
    const wait = lag ? ` and the lag is ${lag}` : "";
    return `${after} starts at cycle ${earliestStart}, but ${before} ends at ${latestEnd}${wait}`;
  };
}

function noOverlap(): Watch {
  let last: Run | undefined;
  return (run) => {
    if (run.job.delay === 0) return undefined;
    if (last && last.end > run.start) return `${last.job.process.name} runs until cycle ${last.end}`;
    last = run;
    return run.job.count > 1 ? `it is launched ${run.job.count} times at once` : undefined;
  };
}

function choose({ max = Infinity }: Of<"choose">): Watch {
  const chosen = new Set<string>();
  return ({ job }) => {
    chosen.add(job.process.name);
    return chosen.size > max ? `it launches ${[...chosen].join(", ")}, and the most is ${max}` : undefined;
  };
}

function sameResource({ among }: Of<"sameResource">): Watch {
  const picked = ({ job }: Run): string => among.filter((name) => job.picks.has(name)).join("; ");
  let first: Run | undefined;
  return (run) => {
    first ??= run;
    if (picked(run) === picked(first)) return undefined;
    return `it picks ${picked(run) || "none"}, but ${first.job.process.name} picked ${picked(first) || "none"}`;
  };
}

function distinctResource({ among }: Of<"distinctResource">): Watch {
  const pickedBy = new Map<string, string>();
  return ({ job: { picks, process } }) => {
    for (const resource of among) {
      if (!picks.has(resource)) continue;
      const other = pickedBy.get(resource) ?? process.name;
      if (other !== process.name) return `${other} picked ${resource} too`;
      pickedBy.set(resource, process.name);
    }
    return undefined;
  };
}
