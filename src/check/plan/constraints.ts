import type { Constraint } from "../../model/plan.js";
import { type ConstraintOf, processesOf } from "../../model/terms.js";
import type { Cause } from "../faults.js";
import { isBefore, timesBy } from "../repeats/train.js";
import { firstShortage } from "./capacity.js";
import { conditionFault, precedenceFault, type Values } from "./conditions.js";
import { broken } from "./jobs.js";
import type { Breaches } from "./rule.js";
import type { Run, Schedule } from "./runs.js";

/** Each part says what is wrong, if anything is. */
interface Judge<Rule> {
  /** What no later launch can mend. */
  breach?(rule: Rule, runs: Run[], schedule: Schedule): string | undefined;
  /** What only the whole schedule shows. */
  unmet?(rule: Rule, values: Values): string | undefined;
}

const JUDGES: { [Kind in Constraint["kind"]]: Judge<ConstraintOf<Kind>> } = {
  precedence: { breach: precedenceFault },
  noOverlap: { breach: overlap },
  choose: { breach: tooManyChosen, unmet: tooFewChosen },
  implies: { unmet: lacksRequired },
  sameResource: { breach: picksDiffer },
  distinctResource: { breach: picksMeet },
  sameOrder: { breach: ordersDiffer },
  linear: { unmet: conditionFault },
  atLeast: { unmet: conditionFault },
  not: { unmet: conditionFault },
  if: { unmet: conditionFault },
};

/** The constraint is number `index` in its model. */
export function applyConstraint(
  constraint: Constraint,
  index: number,
  schedule: Schedule,
  breaches: Breaches,
): void {
  const { breach }: Judge<Constraint> = JUDGES[constraint.kind];
  if (!breach) return;
  const runs = processesOf(constraint).flatMap(schedule.ofProcess);
  breaches.apply(runs, (some) => cause(constraint, index, breach(constraint, some, schedule)));
}

export function unmetConstraint(constraint: Constraint, index: number, values: Values): Cause | undefined {
  const { unmet }: Judge<Constraint> = JUDGES[constraint.kind];
  return cause(constraint, index, unmet?.(constraint, values));
}

function cause({ kind }: Constraint, index: number, detail: string | undefined): Cause | undefined {
  return detail === undefined ? undefined : broken(kind, `${detail} (constraints[${index}])`);
}

function inTimeOrder(runs: Run[]): Run[] {
  return runs.toSorted((a, b) => (isBefore(a, b) ? -1 : 1));
}

function overlap(_: unknown, runs: Run[], { effort }: Schedule): string | undefined {
  const lasting = runs.filter(({ duration }) => duration > 0).sort((a, b) => a.rank - b.rank);
  const shortage = firstShortage(1, lasting, ({ count }) => count, effort.on("noOverlap"));
  if (!shortage) return undefined;
  const { cycle, rank, need } = shortage.flow;
  for (const run of lasting) {
    const begun = timesBy(run, run.rank < rank ? cycle : cycle - 1);
    const end = run.cycle + (begun - 1) * run.every + run.duration;
    if (begun > 0 && end > cycle) return `${run.job.process.name} runs until cycle ${end}`;
  }
  return `it is launched ${need} times at once`;
}

function tooManyChosen({ max = Infinity }: ConstraintOf<"choose">, runs: Run[]): string | undefined {
  const chosen = new Set(runs.map(({ job }) => job.process.name));
  return chosen.size > max ? `it launches ${[...chosen].join(", ")}, and the most is ${max}` : undefined;
}

function tooFewChosen(
  { processes, min = 0 }: ConstraintOf<"choose">,
  { schedule }: Values,
): string | undefined {
  const chosen = processes.filter((name) => schedule.ofProcess(name).length > 0).length;
  return chosen < min
    ? `it launches ${chosen} of ${processes.join(", ")}, and the least is ${min}`
    : undefined;
}

function lacksRequired(
  { process, requires }: ConstraintOf<"implies">,
  { schedule }: Values,
): string | undefined {
  const isLacking = schedule.ofProcess(process).length > 0 && schedule.ofProcess(requires).length === 0;
  return isLacking ? `${process} is launched, and ${requires} is not` : undefined;
}

function picksDiffer({ among }: ConstraintOf<"sameResource">, runs: Run[]): string | undefined {
  const picked = ({ job }: Run): string => among.filter((name) => job.picks.has(name)).join("; ") || "none";
  const [first, ...later] = inTimeOrder(runs);
  const other = later.find((run) => run.job !== first.job && picked(run) !== picked(first));
  return other && `it picks ${picked(other)}, but ${first.job.process.name} picked ${picked(first)}`;
}

function picksMeet({ among }: ConstraintOf<"distinctResource">, runs: Run[]): string | undefined {
  const pickedBy = new Map<string, string>();
  for (const { job } of inTimeOrder(runs)) {
    for (const resource of among.filter((name) => job.picks.has(name))) {
      const other = pickedBy.get(resource) ?? job.process.name;
      if (other !== job.process.name) return `${other} picked ${resource} too`;
      pickedBy.set(resource, other);
    }
  }
  return undefined;
}

function ordersDiffer({ sequences }: ConstraintOf<"sameOrder">, runs: Run[]): string | undefined {
  const startOf = new Map(runs.map(({ job, cycle }) => [job.process.name, cycle]));
  const starts = sequences.map((names) => names.map((name) => startOf.get(name) ?? Number.NaN));
  for (const [list, one] of starts.entries()) {
    for (let otherList = 0; otherList < list; otherList++) {
      const other = starts[otherList];
      const order = [...one.keys()].filter((at) => !Number.isNaN(one[at] + other[at]));
      order.sort((a, b) => one[a] - one[b] || other[a] - other[b]);
      const turn = order.findIndex((at, place) => place > 0 && other[at] < other[order[place - 1]]);
      if (turn < 0) continue;
      const [first, second] = [order[turn - 1], order[turn]];
      const [names, others] = [sequences[list], sequences[otherList]];
      return `${names[first]} starts before ${names[second]}, but ${others[first]} starts after ${others[second]}`;
    }
  }
  return undefined;
}
