// The constraint engine: root bounds, then complete search and large neighbourhood search in turns.

import { Floats } from "../common/memory";
import { beginSlice, sliceIsOver, workDone } from "../common/work";
import { Form } from "../tasks/form";
import { open } from "../tasks/incumbent";
import { Director } from "./director";

export { newFloats, newInts } from "../common/memory";
export { best, bound, inject } from "../tasks/incumbent";
export { auditExplanations } from "./engine/audit";

let form!: Form;
let isFirstLane = false;
let director: Director | null = null;

export function load(flat: Floats, seed: u32, lane: i32, _lanes: i32): void {
  form = open(flat, seed);
  isFirstLane = lane === 0;
}

export function step(work: i32): i32 {
  beginSlice(work);
  if (!director) director = new Director(form, isFirstLane);
  const engine = director!;
  engine.progress.update();
  if (engine.isOver) return -1;
  while (!sliceIsOver() && !engine.isOver) if (!engine.advance()) return work;
  return workDone();
}
