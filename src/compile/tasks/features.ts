// What a task engine has to understand. Each engine lists what it does, and gets no form with more.

import { BATCH, IN_MODE, type Mode, NONE, POOL, RUNS, type Tasks, type Term } from "./form.js";

const someMode = ({ tasks }: Tasks, test: (mode: Mode) => boolean): boolean =>
  tasks.some(({ modes }) => modes.some(test));
const isChoice = ({ kind }: Term): boolean => kind === IN_MODE || kind === RUNS;

/** Every engine takes machines, and end-to-start precedences that point forwards and have no lag. */
const TESTS = {
  modes: ({ tasks }) => tasks.some(({ modes }) => modes.length > 1),
  optionalTasks: ({ tasks }) => tasks.some(({ isOptional }) => isOptional),
  releases: ({ tasks }) => tasks.some(({ earliestStart }) => earliestStart > 0),
  /** Other than the horizon, which every engine keeps. */
  deadlines: ({ tasks, horizon }) =>
    tasks.some(({ latestStart, latestEnd }) => Math.min(latestStart, latestEnd) < horizon),
  severalResources: (form) => someMode(form, ({ demands }) => demands.length > 1),
  pools: ({ resources }) => resources.some(({ kind }) => kind === POOL),
  absences: ({ resources }) => resources.some(({ absences }) => absences.length > 0),
  gaps: ({ resources }) => resources.some(({ gap }) => gap > 0),
  workloads: ({ resources }) => resources.some(({ workloads }) => workloads.length > 0),
  setups: ({ resources }) => resources.some(({ setups }) => setups),
  batches: ({ resources }) => resources.some(({ kind }) => kind === BATCH),
  calendars: (form) => someMode(form, ({ calendar }) => calendar !== NONE),
  pauses: (form) => someMode(form, ({ pauses }) => pauses),
  chosenDurations: (form) => someMode(form, ({ duration, maxDuration }) => maxDuration > duration),
  /** Any precedence that points forwards and is not a plain one. */
  lags: ({ precedences }) => precedences.some(({ fromEnd, toEnd, lag }) => !fromEnd || toEnd || lag !== 0),
  /** Precedences that point backwards in the list of tasks, and so form cycles. */
  maximumLags: ({ precedences }) => precedences.some(({ before, after }) => after <= before),
  reservoirs: ({ reservoirs }) => reservoirs.length > 0,
  /** Required conditions on which tasks run and in which modes. */
  budgets: ({ conditions }) =>
    conditions.some(({ terms, isRequired }) => isRequired && terms.every(isChoice)),
  /** Variables, and any other condition. */
  logic: ({ variables, conditions }) =>
    variables.length > 0 || conditions.some(({ terms, isRequired }) => !isRequired || !terms.every(isChoice)),
  sameOrders: ({ sameOrders }) => sameOrders.length > 0,
  /** Flow time, tardiness, the late count or the greatest tardiness. */
  timeGoals: ({ objectives }) =>
    objectives.some((goal) => goal.flowTime + goal.tardiness + goal.lateCount + goal.maxTardiness > 0),
  /** Costs, or terms on which tasks run and in which modes. */
  choiceGoals: ({ objectives }) => objectives.some(({ cost, terms }) => cost > 0 || terms.some(isChoice)),
  earliness: ({ objectives }) => objectives.some(({ earliness }) => earliness > 0),
  /** Terms on times or variables. */
  linearGoals: ({ objectives }) => objectives.some(({ terms }) => !terms.every(isChoice)),
} satisfies Record<string, (form: Tasks) => boolean>;

export type Feature = keyof typeof TESTS;

export function featuresOf(form: Tasks): Set<Feature> {
  return new Set((Object.keys(TESTS) as Feature[]).filter((feature) => TESTS[feature](form)));
}
