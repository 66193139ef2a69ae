// The engine for timetables: tasks of one length that only exclude each other. Each slot of time is a colour.

import { Floats, Ints, newInts } from "../../common/memory";
import { beginSlice, sliceIsOver, spend, workDone } from "../../common/work";
import { Form } from "../../tasks/form";
import { hasIncumbent, incumbent, offer, open } from "../../tasks/incumbent";
import { Solution } from "../../tasks/solution";
import { Graph } from "./graph";
import { TabuCol } from "./tabucol";

export { newFloats, newInts } from "../../common/memory";
export { best, bound, inject } from "../../tasks/incumbent";

let form!: Form;
let graph!: Graph;
let solution!: Solution;
let search: TabuCol | null = null;
/** The first colouring: how many tasks it has got to, their colours, and how many it has used. */
let coloured = 0;
let colours!: Ints;
let palette = 0;
/** By colour: one more than the last task that had a neighbour of it. */
let takenFor!: Ints;

export function load(flat: Floats, seed: u32, _lane: i32, _lanes: i32): void {
  form = open(flat, seed);
  graph = new Graph(form);
  solution = new Solution(form);
  colours = newInts(form.tasks.length);
  takenFor = newInts(form.tasks.length);
}

export function step(work: i32): i32 {
  beginSlice(work);
  while (coloured < colours.length && !sliceIsOver()) colourFirstFit(coloured++);
  if (coloured < colours.length) return workDone();
  if (!search) search = new TabuCol(graph.neighbours, colours, palette);
  const tabu = search!;
  while (!sliceIsOver()) {
    if (tabu.clashes === 0) offerColouring(tabu.palette);
    if (tabu.clashes > 0 && tabu.palette < slotsToBeat()) tabu.move();
    else if (tabu.palette > 1) tabu.dropColour();
    else return -1;
  }
  return workDone();
}

function colourFirstFit(task: i32): void {
  graph.join(task);
  const others = graph.neighbours[task];
  for (let i = 0; i < others.length; i++) if (others[i] < task) takenFor[colours[others[i]]] = task + 1;
  while (takenFor[colours[task]] === task + 1) colours[task]++;
  palette = max(palette, colours[task] + 1);
  spend(20 + 6 * others.length);
}

function slotLength(): i32 {
  return form.tasks[0].modes[0].duration;
}

function slotsToBeat(): i32 {
  return hasIncumbent()
    ? <i32>incumbent.score[incumbent.score.length - 1] / slotLength()
    : form.horizon / slotLength() + 1;
}

function offerColouring(slots: i32): void {
  if (slots >= slotsToBeat()) return;
  for (let task = 0; task < colours.length; task++) {
    solution.starts[task] = colours[task] * slotLength();
    solution.ends[task] = solution.starts[task] + slotLength();
  }
  offer(solution);
}
