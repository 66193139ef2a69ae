// The count relaxation: an integer programme in the number of launches of each process, which leaves
// aside when they happen. Its columns are the counts, the end and, in small models, the summed finishes.

import { roundedUp } from "../../common/exact-sum";
import { Floats, newInts, reserve } from "../../common/memory";
import { Lists } from "../../common/reader";
import { addTerm, clearProgramme, confine, costs, endRow, rowCount } from "../dense/programme";
import { MAX_CELLS } from "../dense/tableau";
import { form } from "./form";
import { Frame } from "./frame";
import { addPoolRows } from "./pool-rows";
import { addBalanceRow, addLevelRow, confineByTools } from "./stock-rows";

/** By stock: the row about its level, or -1. */
export let levelRows = newInts(0);

/** States the programme, with no costs. */
export function relax(frame: Frame): void {
  const stocks = form.supplies.length;
  const isTimed = frame.isOpen || frame.latest < Infinity;
  // The summed finishes about double the rows and the columns, and make the simplex method slower still.
  const isSmall = 36.0 * stocks * (<f64>stocks + form.endColumn) <= MAX_CELLS;
  clearProgramme((isTimed && isSmall ? 2 : 1) * form.endColumn + 1, !frame.isRate);
  if (!frame.isRate) confineColumns(frame);
  levelRows = reserve<i32>(levelRows, stocks);
  for (let stock = 0; stock < stocks; stock++) {
    addBalanceRow(stock, frame);
    levelRows[stock] = isTimed && addLevelRow(stock, frame) ? rowCount - 1 : -1;
  }
  if (frame.isRate) return;
  for (let pool = 0; pool < form.members.length; pool++) addPoolRows(pool, frame);
  for (let row = 0; row < form.rows.length; row++) {
    addTerms(form.rows, row);
    endRow(form.limits[row]);
  }
  if (form.maxLaunches === Infinity) return;
  for (let column = 0; column < form.endColumn; column++) addTerm(column, 1);
  endRow(form.maxLaunches);
}

function confineColumns(frame: Frame): void {
  for (let column = 0; column < form.endColumn; column++) {
    const finish = form.heads[column] + form.delays[column] + form.tails[column];
    const isInTime = finish <= min(frame.latest, form.deadlines[column]) && finish < Infinity;
    confine(column, form.least[column], isInTime ? form.most[column] : 0);
  }
  confine(form.endColumn, frame.earliest, frame.latest);
  if (frame.latest < Infinity) confineByTools(frame.latest);
}

export function addTerms(lists: Lists, list: i32): void {
  for (let at = lists.start(list); at < lists.end(list); at++) addTerm(lists.indices[at], lists.values[at]);
}

/** Holds each level of the score before `level` to its target. */
export function addTargetRows(targets: Floats, level: i32): void {
  for (let earlier = 0; earlier < level; earlier++) {
    addTerms(form.objectives, earlier);
    addTerm(form.endColumn, form.endWeights[earlier]);
    endRow(roundedUp(targets[earlier] - form.constants[earlier]));
  }
}

/** The programme maximises, and a score is better when it is lower. */
export function setCosts(level: i32): void {
  const objectives = form.objectives;
  for (let at = objectives.start(level); at < objectives.end(level); at++) {
    costs[objectives.indices[at]] = -objectives.values[at];
  }
  costs[form.endColumn] = -form.endWeights[level];
}
