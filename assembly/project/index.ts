import { Ints } from "../common/memory";
import { best } from "./evolve";

export { newFloats, newInts } from "../common/memory";
export { advance, begin, welcome } from "./evolve";
export { loadResources, loadTasks, loadUses } from "./project";

/** Infinity until there is a schedule. */
export function bestEnd(): f64 {
  return best.isFeasible() ? <f64>best.cost : Infinity;
}

export function bestOrder(): Ints {
  return best.order;
}

export function bestModes(): Ints {
  return best.modes;
}

export function bestStart(task: i32): f64 {
  return <f64>best.starts[task];
}
