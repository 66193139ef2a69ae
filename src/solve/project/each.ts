import type { Project, Use } from "../../core/project.js";
import { SLICE, type Steps } from "../../core/steps.js";

/** The work of looking at one task or stock, in plain TypeScript. */
const ITEM_WORK = 100;

/** Visits the items in order, a slice of work at a time. Items added meanwhile are visited too. */
export function* each<Item>(items: ArrayLike<Item>, visit: (item: Item, index: number) => void): Steps {
  for (let first = 0; first < items.length; ) {
    const end = Math.min(items.length, first + SLICE / ITEM_WORK);
    for (let index = first; index < end; index++) visit(items[index], index);
    yield ITEM_WORK * (end - first);
    first = end;
  }
}

export function eachUse({ tasks }: Project, visit: (use: Use) => void): Steps {
  return each(tasks, ({ modes }) => {
    for (const { uses } of modes) uses.forEach(visit);
  });
}
