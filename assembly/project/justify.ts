// Forward-backward improvement: pushing every task to the other end of the schedule never lengthens it.

import { spend } from "../common/work";
import { balanceModes, deficit, flexibleTasks, prepareBudget } from "./budget";
import { BUDGET, hasKind, NEVER, STORAGE, tasks } from "./project";
import { backward, beginPass, continuePass, ends, makespan, prepareSerial } from "./serial";
import { INFEASIBLE, Solution } from "./solution";
import { reverseTasks, sortTasks } from "./sort";
import { postponeForStock, prepareStorage } from "./storage";

/** A solution this close to being worthwhile gets another pass. */
const NEAR_MISS = 1;

let hasStorage = false;
let hasBalances = false;
let passes = 0;
let mostPasses = 0;

export function prepareJustify(): void {
  hasStorage = hasKind(STORAGE);
  hasBalances = hasStorage || hasKind(BUDGET);
  prepareBudget();
  prepareStorage();
  prepareSerial();
}

/** Mends the modes and the order where need be. Where that fails, the cost says so and nothing is begun. */
export function beginJustify(solution: Solution, startBackward: bool, modeGreed: f64, passLimit: i32): bool {
  if (hasBalances) balanceModes(solution.modes);
  const faults =
    deficit > 0 ? min(deficit, INFEASIBLE / 2) + tasks : hasStorage ? postponeForStock(solution) : 0;
  if (faults > 0) {
    solution.cost = INFEASIBLE + faults;
    for (let at = 0; at < tasks; at++) solution.starts[solution.order[at]] = at;
    return false;
  }
  solution.cost = NEVER;
  passes = 0;
  mostPasses = passLimit;
  if (startBackward) reverseTasks(solution.order);
  // A change of mode in mid-pass could leave a later task without the stock it was promised.
  beginPass(startBackward, hasStorage || flexibleTasks.length === 0 ? 0 : modeGreed);
  return true;
}

/**
 * True when done. A solution that costs no more than `worthwhile` then has its starts, each as
 * early as its order allows; any other has only a cost.
 */
export function continueJustify(solution: Solution, worthwhile: i64): bool {
  if (!continuePass(solution)) return false;
  const improved = makespan < solution.cost;
  solution.cost = makespan;
  passes++;
  if (makespan > worthwhile + NEAR_MISS && passes >= 2) return true;
  const starts = solution.starts;
  const done = !backward && (!improved || passes >= mostPasses);
  if (done) {
    for (let task = 0; task < tasks; task++) starts[task] = ends[task] - solution.durationOf(task);
  } else {
    for (let task = 0; task < tasks; task++) starts[task] = makespan - ends[task];
    reverseTasks(solution.order);
    beginPass(!backward, 0);
  }
  sortTasks(solution.order, starts, solution.cost);
  spend(2 * tasks);
  return done;
}
