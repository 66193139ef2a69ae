// Raises the earliest end past the deadlines that the relaxation refutes. That catches what is not linear
// in the end: processes that come too late to help, whole rounds of a tool, and shifts.

import { Floats, MAX_EXACT, newFloats } from "../../common/memory";
import { beginBranching, branch, branchingBound } from "../dense/branch";
import { isRefuted } from "../dense/programme";
import { cellCount, MAX_CELLS } from "../dense/tableau";
import { form } from "./form";
import { Frame } from "./frame";
import { addTargetRows, relax } from "./relaxation";

/** The cells of the tableau that one deadline may visit, for each node that the round may. */
const CELLS_PER_NODE: f64 = 1000;

const probe = new Frame();
let subject = new Frame();
let targets = newFloats(0);
let level = 0;
let maxNodes = 0;
/** Every deadline before `low` is refuted, and `high` is not. */
let low: f64 = 0;
let high: f64 = 0;
let stride: f64 = 0;
let isSolving = false;

/** Among the schedules of `frame` that meet the targets before `openLevel`. The answer is written to `frame`. */
export function beginBisection(frame: Frame, levelTargets: Floats, openLevel: i32, nodes: i32): void {
  subject = frame;
  targets = levelTargets;
  level = openLevel;
  maxNodes = nodes;
  low = frame.earliest;
  high = Infinity;
  stride = 0;
  isSolving = false;
}

/** Works on one deadline. Returns whether the search has ended. */
export function bisect(): bool {
  if (!isSolving) beginProbe();
  if (isSolving && !branch()) return false;
  if (isRefuted || (isSolving && branchingBound() === -Infinity)) low = probe.latest + 1;
  else high = probe.latest;
  isSolving = false;
  // Cycles past the exact range prove nothing.
  if (low > <f64>MAX_EXACT) return true;
  if (low < high && low <= subject.latest) return false;
  subject.earliest = low;
  return true;
}

function beginProbe(): void {
  const farthest = min(subject.latest, <f64>MAX_EXACT);
  probe.latest = high < Infinity ? low + floor((high - low) / 2) : min(low + stride, farthest);
  stride = max(1, 8 * stride);
  relax(probe);
  addTargetRows(targets, level);
  // With stocks alone, the programme with an open end proves as much in one solve.
  isSolving = !isRefuted && form.resources.length > 0 && cellCount() <= MAX_CELLS;
  if (isSolving) beginBranching(form.endColumn, <i32>ceil(maxNodes * min(1, CELLS_PER_NODE / cellCount())));
}
