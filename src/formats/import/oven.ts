// The Oven Scheduling Problem (Lackner, Mrkvicka, Musliu, Walkiewicz and Winter, CP 2021).
import { InputError } from "../../model/input-error.js";
import { MAX_PROCESSES } from "../../model/limits.js";
import type { Goal, Process } from "../../model/model.js";
import type { Interval, Resource, Setups } from "../../model/plan.js";
import type { ReadOptions } from "../read-options.js";
import { type Assignment, readAssignments } from "./assignments.js";
import { counted, type Imported, taskProcess } from "./imported.js";

/** What each value is called in the .dat files and, where that differs, in the .dzn files. */
const NAMES = {
  horizon: ["LengthSchedulingHorizon", "l"],
  families: ["nAttributes", "a"],
  setupCosts: ["SetupCosts", "setup_costs"],
  setupTimes: ["SetupTimes", "setup_times"],
  ovens: ["nMachines", "m"],
  leastLoads: ["MinCap", "min_cap"],
  capacities: ["MaxCap", "max_cap"],
  initialFamilies: ["initState"],
  shifts: ["nShifts", "s"],
  shiftStarts: ["ShiftStartTimes", "m_a_s"],
  shiftEnds: ["ShiftEndTimes", "m_a_e"],
  jobs: ["nJobs", "n"],
  eligibleOvens: ["EligibleMachines", "eligible_machine"],
  releases: ["EarliestStart", "earliest_start"],
  dueDates: ["LatestEnd", "latest_end"],
  leastTimes: ["MinTime", "min_time"],
  mostTimes: ["MaxTime", "max_time"],
  sizes: ["JobSize", "size"],
  jobFamilies: ["Attribute"],
  runtimeWeight: ["mult_factor_total_runtime"],
  lateWeight: ["mult_factor_finished_toolate"],
  setupTimeWeight: ["mult_factor_total_setuptimes"],
  setupCostWeight: ["mult_factor_total_setupcosts"],
};

type Data = (key: keyof typeof NAMES) => Assignment;

/** The objective is the file's integer one: weighted oven time, set-up times and costs, and late jobs. */
export function parseOven(text: string, options: ReadOptions): Imported {
  const data = readData(text, options);
  const horizon = data("horizon").number();
  const resources = readOvens(data, horizon);
  const processes = readJobs(data, resources.length);
  const late = { minimize: "lateCount", weight: data("lateWeight").number() } as const;
  const goals: Goal[] = [{ weighted: [{ minimize: "cost" }, late] }];
  return {
    model: { stocks: [], processes, goals, resources, horizon },
    problem: "oven scheduling",
    size: `${counted(processes.length, "job")}, ${counted(resources.length, "oven")}`,
  };
}

function readData(text: string, options: ReadOptions): Data {
  const assignments = readAssignments(text, options);
  return (key) => {
    const found = NAMES[key].map((name) => assignments.get(name.toLowerCase())).find(Boolean);
    if (found) return found;
    const cause = `the file has no value for ${NAMES[key].join(" or ")}`;
    const hint = "of MiniZinc and OPL data, only the Oven Scheduling Problem is read";
    throw new InputError(cause, { file: options.file, line: 1, column: 1, hint });
  };
}

function readOvens(data: Data, horizon: number): Resource[] {
  const count = data("ovens").number(1);
  if (data("leastLoads").numbers(count).some(Boolean)) {
    throw data("leastLoads").error("an oven with a least load is not supported");
  }
  const setups = readSetups(data);
  const initial = data("initialFamilies").numbers(count, 1, setups.families.length);
  const closed = readClosures(data, count, horizon);
  return data("capacities")
    .numbers(count)
    .map((capacity, oven) => ({
      name: `oven${oven + 1}`,
      capacity,
      batch: true,
      costPerCycle: data("runtimeWeight").number(),
      unavailable: closed[oven],
      setups: { ...structuredClone(setups), initial: familyName(initial[oven]) },
    }));
}

function readSetups(data: Data): Setups {
  const count = data("families").number(1, MAX_PROCESSES);
  const [delay, costs] = [data("setupTimes"), data("setupCosts")].map((table) => squareOf(table, count));
  const [timeWeight, costWeight] = [data("setupTimeWeight").number(), data("setupCostWeight").number()];
  const cost = costs.map((row, from) =>
    row.map((each, to) => costWeight * each + timeWeight * delay[from][to]),
  );
  if (!cost.flat().every(Number.isSafeInteger))
    throw data("setupCosts").error("a weighted cost is too large");
  return { families: delay.map((_, index) => familyName(index + 1)), delay, cost };
}

/** Without the spare row for "no batch before", which a .dat file has first and a .dzn file last. */
function squareOf(table: Assignment, families: number): number[][] {
  if (table.length === families ** 2) return table.table(families, families);
  const rows = table.table(families + 1, families);
  return table.name.includes("_") ? rows.slice(0, -1) : rows.slice(1);
}

/** The times between each oven's shifts. Two that touch leave a handover, since a batch lies within one shift. */
function readClosures(data: Data, ovens: number, horizon: number): Interval[][] {
  const count = data("shifts").number();
  const ends = data("shiftEnds").table(ovens, count);
  return data("shiftStarts")
    .table(ovens, count)
    .map((starts, oven) => {
      const closures: Interval[] = [];
      let from = 0;
      for (const [shift, start] of starts.entries()) {
        const end = ends[oven][shift];
        if (start === end) continue;
        if (start < from || end < start) {
          throw data("shiftStarts").error(`shift ${shift + 1} of oven ${oven + 1} is out of order`);
        }
        if (start > 0) closures.push({ from, to: start });
        from = end;
      }
      return from < horizon ? [...closures, { from, to: horizon }] : closures;
    });
}

function readJobs(data: Data, ovens: number): Process[] {
  const count = data("jobs").number(1, MAX_PROCESSES);
  const families = data("jobFamilies").numbers(count, 1, data("families").number());
  const [releases, dueDates, leastTimes, mostTimes, sizes] = (
    ["releases", "dueDates", "leastTimes", "mostTimes", "sizes"] as const
  ).map((key) => data(key).numbers(count));
  return data("eligibleOvens")
    .sets(count, ovens)
    .map((eligible, job) => {
      const [least, most] = [leastTimes[job], mostTimes[job]];
      if (most < least)
        throw data("mostTimes").error(`job ${job + 1} takes at least ${least} and at most ${most}`);
      return {
        ...taskProcess(`job${job + 1}`, least),
        maxDelay: most,
        family: familyName(families[job]),
        earliestStart: releases[job],
        due: { cycle: dueDates[job] },
        uses: [{ from: eligible.map((oven) => `oven${oven}`), units: sizes[job] }],
      };
    });
}

function familyName(attribute: number): string {
  return `attribute${attribute}`;
}
