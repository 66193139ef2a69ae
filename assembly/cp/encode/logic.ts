// Literals that stand for choices, and for quantities that depend on a choice.

import { Longs, newLongs } from "../../common/memory";
import { sortLongs } from "../../common/sort";
import { spend } from "../../common/work";
import { Ladder } from "../engine/ladder";
import { FALSE, Literal, not, TRUE } from "../engine/literal";
import { forbid, imply, newBoolean, requireAny } from "../engine/post";
import { isFalse, isTrue } from "../engine/trail";
import { Sum } from "./sum";

/** Among more literals than this, one sum is cheaper than a clause for each pair. */
const MOST_PAIRWISE = 5;
const ONLY_STEP: Longs = [TRUE];

export function both(a: Literal, b: Literal): Literal {
  if (isFalse(a) || isFalse(b)) return FALSE;
  if (isTrue(a) || a === b) return b;
  if (isTrue(b)) return a;
  const result = newBoolean();
  imply(result, a);
  imply(result, b);
  forbid(a, b, not(result));
  return result;
}

export function equate(a: Literal, b: Literal): void {
  imply(a, b);
  imply(b, a);
}

export function exactlyOne(literals: Array<Literal>): void {
  requireAny(literals);
  if (literals.length > MOST_PAIRWISE) {
    const count = new Sum();
    for (let i = 0; i < literals.length; i++) count.addLiteral(literals[i], 1);
    count.requireAtMost(1);
    return;
  }
  for (let i = 0; i < literals.length; i++) for (let j = 0; j < i; j++) forbid(literals[i], literals[j]);
}

export function fixedLadder(value: i64): Ladder {
  const values = newLongs(1);
  values[0] = value;
  return new Ladder(values, ONLY_STEP);
}

/** The quantity that is `values[i]` where `choices[i]` holds. Just one of the choices does. */
export function ladderOf(choices: Longs, values: Longs): Ladder {
  spend(60 + 20 * choices.length);
  for (let i = 0; i < choices.length; i++) if (isTrue(choices[i])) return fixedLadder(values[i]);
  const rungs = distinctValues(choices, values);
  if (rungs.length <= 1) return fixedLadder(rungs.length > 0 ? rungs[0] : 0);
  const top = rungs.length - 1;
  const steps = newLongs(rungs.length);
  const groups = new StaticArray<Array<Literal>>(rungs.length);
  for (let rank = 0; rank <= top; rank++) groups[rank] = choicesWith(rungs[rank], choices, values);
  for (let rank = 1; rank <= top; rank++) {
    if (rank === top && groups[top].length === 1) steps[rank] = groups[top][0];
    else steps[rank] = rank === 1 && groups[0].length === 1 ? not(groups[0][0]) : newBoolean();
    imply(steps[rank], steps[rank - 1]);
  }
  for (let rank = 0; rank <= top; rank++)
    linkRung(groups[rank], steps[rank], rank < top ? steps[rank + 1] : FALSE);
  return new Ladder(rungs, steps);
}

/** The quantity stands on this rung exactly where one of the group is chosen. */
function linkRung(group: Array<Literal>, step: Literal, nextStep: Literal): void {
  for (let i = 0; i < group.length; i++) {
    imply(group[i], step);
    imply(group[i], not(nextStep));
  }
  if (group.includes(step) || group.includes(not(nextStep))) return;
  group.push(not(step));
  group.push(nextStep);
  requireAny(group);
}

function distinctValues(choices: Longs, values: Longs): Longs {
  const sorted = newLongs(choices.length);
  let count = 0;
  for (let i = 0; i < choices.length; i++) if (!isFalse(choices[i])) sorted[count++] = values[i];
  sortLongs(sorted, count);
  let distinct = 0;
  for (let i = 0; i < count; i++) if (i === 0 || sorted[i] !== sorted[i - 1]) sorted[distinct++] = sorted[i];
  return sorted.slice<Longs>(0, distinct);
}

function choicesWith(value: i64, choices: Longs, values: Longs): Array<Literal> {
  const group: Array<Literal> = [];
  for (let i = 0; i < choices.length; i++)
    if (values[i] === value && !isFalse(choices[i])) group.push(choices[i]);
  spend(100 + 4 * choices.length);
  return group;
}
