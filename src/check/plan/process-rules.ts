import { rangeText } from "../../model/describe.js";
import type { Process } from "../../model/model.js";
import { type Cause, endsTooLate, MAX_EXACT } from "../faults.js";
import type { Spend } from "../repeats/effort.js";
import { timesBy } from "../repeats/train.js";
import { broken } from "./jobs.js";
import { earliest, type Tests } from "./rule.js";
import { type Breach, launchCount, type Run, type Schedule } from "./runs.js";

export const PROCESS_TESTS: Tests<Process, Schedule> = {
  delay: ({ name }, runs, { effort }) =>
    earliest(runs, (run) => (run.job.pausesIn ? wrongPauses(run, effort.on(name)) : wrongLength(run))),
  earliestStart: ({ earliestStart = 0 }, runs) =>
    earliest(runs, (run) =>
      run.cycle < earliestStart
        ? { ...broken("earliestStart", `it may not start before cycle ${earliestStart}`), at: run }
        : undefined,
    ),
  fixedStart: ({ fixedStart }, runs) =>
    runs.some(({ cycle, times }) => cycle !== fixedStart || times > 1)
      ? broken("fixedStart", `it must start at cycle ${fixedStart}`)
      : undefined,
  latestEnd: ({ latestEnd = Infinity }, runs) =>
    endingAfter(latestEnd, runs, (end) =>
      broken("latestEnd", `it ends at cycle ${end}, and must end by ${latestEnd}`),
    ),
  runs: ({ name, runs: { max = Infinity } = {} }, runs) =>
    launchCount(runs) > max
      ? broken("runs", `this is launch ${launchCount(runs)} of ${name}, and the most is ${max}`)
      : undefined,
  maxDelay: "see delay",
  pauses: "see delay",
  family: "see turns.ts",
  needs: "see stock-rules.ts",
  results: "see stock-rules.ts",
  uses: "see jobs.ts",
  modes: "see jobs.ts",
  due: "see indicators.ts",
  cost: "see indicators.ts",
};

export function pastHorizon(horizon: number, runs: Run[]): Breach | undefined {
  return endingAfter(Math.min(horizon, MAX_EXACT), runs, (end) => endsTooLate(end, horizon));
}

export function tooFewRuns({ name, runs: { min = 0 } = {} }: Process, runs: Run[]): Cause | undefined {
  const launched = launchCount(runs);
  return launched < min ? broken("runs", `${name} has ${launched} of at least ${min} launches`) : undefined;
}

function endingAfter(last: number, runs: Run[], cause: (end: number) => Cause): Breach | undefined {
  return earliest(runs, (run) => {
    const inTime = timesBy(run, last - run.duration);
    if (inTime === run.times) return undefined;
    const cycle = run.cycle + inTime * run.every;
    return { ...cause(cycle + run.duration), at: { cycle, rank: run.rank } };
  });
}

function wrongLength(run: Run): Required<Breach> | undefined {
  const { delay, maxDelay } = run.job;
  if (delay <= run.duration && run.duration <= maxDelay) return undefined;
  const allowed = rangeText({ min: delay, max: maxDelay < Infinity ? maxDelay : undefined }, String);
  const rule = run.duration > maxDelay && maxDelay > delay ? "maxDelay" : "delay";
  return { ...broken(rule, `its duration is ${run.duration}, and must be ${allowed}`), at: run };
}

function wrongPauses(run: Run, spend: Spend): Required<Breach> | undefined {
  const { duration, job, rank } = run;
  const time = job.pausesIn;
  if (!time || job.delay === 0 || duration < job.delay) return wrongLength(run);
  const fault = (start: number): string | undefined => {
    const end = start + duration;
    if (time.working(start, start + 1) === 0) return "it starts outside working time";
    const work = time.working(start, end, spend);
    if (work !== job.delay)
      return `it has ${work} working cycles from ${start} to ${end}, and needs ${job.delay}`;
    return time.working(end - 1, end) === 0 ? `its work is done before cycle ${end}` : undefined;
  };
  const cycle = time.firstMisfit(run, duration, (start) => !fault(start), spend);
  return cycle === undefined
    ? undefined
    : { ...broken("pauses", fault(cycle) as string), at: { cycle, rank } };
}
