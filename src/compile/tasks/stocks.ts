// Says each stock in the plainest terms that keep the same schedules: as precedences, a resource,
// a condition on its final quantity, or else a reservoir.

import { sumOf } from "../../model/lists.js";
import type { Stock } from "../../model/model.js";
import { each, type Steps } from "../../run/steps.js";
import { Contradiction, type Draft, type DraftTask, isLive, type Posting } from "./draft.js";
import { requireInstantNeeds } from "./instants.js";
import type { Logic } from "./logic.js";
import { addResource } from "./resources.js";
import { Sum } from "./sum.js";

/** Past this many pairs for each task that touches a stock, no precedences are looked for. */
const MOST_PAIRS = 32;

/** What one task needs of a stock and adds to it, over its modes. */
interface Share {
  task: DraftTask;
  leastNeed: number;
  mostNeed: number;
  leastGain: number;
  mostGain: number;
  modes: number;
}

/** Requires of each chosen stock that it ends within its limits, unless it does so whatever runs. */
export function limitFinalStocks(draft: Draft, logic: Logic, isChosen: (stock: Stock) => boolean): Steps {
  return each(draft.stocks, (stock, index) => {
    if (!isChosen(stock)) return;
    const { name, quantity, floor = 0, final = 0, capacity = Infinity, changes } = stock;
    const min = Math.max(floor, final);
    if (!changes && capacity === Infinity && quantity + leastChange(draft.postings[index]) >= min) return;
    draft.require(logic.sumOf([{ stock: name }]), min, capacity);
  });
}

/** No schedule adds less to the stock. */
function leastChange(postings: Posting[]): number {
  let [total, least, modes] = [0, Infinity, 0];
  postings.forEach(({ task, takes, gives }, at) => {
    least = Math.min(least, gives - takes);
    if (isLive(postings[at])) modes++;
    if (postings[at + 1]?.task === task) return;
    total += task.isOptional || modes < task.modes.length ? Math.min(0, least) : least;
    [least, modes] = [Infinity, 0];
  });
  return total;
}

export function restateStocks(draft: Draft): Steps {
  return each(
    draft.stocks,
    (stock, index) => restateStock(draft, stock, draft.postings[index].filter(isLive)),
    (index) => draft.postings[index].length,
  );
}

function restateStock(draft: Draft, stock: Stock, postings: Posting[]): void {
  const { quantity, floor = 0, capacity = Infinity, changes = [] } = stock;
  const shares = sharesOf(postings);
  const given = quantity + sumOf(changes, (change) => Math.max(0, change.quantity));
  // Launches that take no time may dip under the floor within a cycle.
  const reserved = postings.some(({ mode }) => mode.duration === 0) ? 0 : floor;
  const suppliers = linkSuppliers(draft, shares, given - reserved);
  const mayOverflow = given + sumOf(shares, ({ mostGain }) => mostGain) > capacity;
  if (mayOverflow || changes.length > 0 || quantity < floor || reserved < floor) {
    addReservoir(draft, stock, postings);
    return;
  }
  const available = quantity - floor + sumOf(suppliers, ({ mostGain }) => mostGain);
  if (sumOf(shares, ({ mostNeed }) => mostNeed) <= available) return;
  const early = new Set(suppliers.map(({ task }) => task));
  const rest = postings.filter(({ task }) => !early.has(task));
  if (rest.every(({ takes, gives }) => takes === gives)) addTool(draft, stock, available, rest);
  else if (rest.some(({ gives }) => gives > 0)) addReservoir(draft, stock, postings);
}

function sharesOf(postings: Posting[]): Share[] {
  const shares: Share[] = [];
  for (const { task, takes, gives } of postings) {
    if (shares.at(-1)?.task !== task) {
      shares.push({ task, leastNeed: Infinity, mostNeed: 0, leastGain: Infinity, mostGain: 0, modes: 0 });
    }
    const share = shares[shares.length - 1];
    const gain = Math.max(0, gives - takes);
    share.leastNeed = Math.min(share.leastNeed, takes);
    share.mostNeed = Math.max(share.mostNeed, takes);
    share.leastGain = Math.min(share.leastGain, gain);
    share.mostGain = Math.max(share.mostGain, gain);
    share.modes++;
  }
  for (const share of shares)
    if (share.modes < share.task.modes.length) share.leastNeed = share.leastGain = 0;
  return shares;
}

/**
 * One task precedes another when the other's need cannot be met without its gain. Adds those links, and
 * gives the tasks that add a fixed quantity before any needs it.
 */
function linkSuppliers(draft: Draft, shares: Share[], given: number): Share[] {
  const makers = shares.filter(({ mostGain }) => mostGain > 0);
  const users = shares.filter(({ mostNeed }) => mostNeed > 0);
  if (users.length === 0 || makers.length * users.length > MOST_PAIRS * shares.length) return [];
  const supply = given + sumOf(makers, ({ mostGain }) => mostGain);
  let mostSpare = -Infinity;
  for (const user of users) {
    // A task that needs the stock in only some modes waits for nothing.
    const spare = user.leastNeed > 0 ? supply - user.mostGain - user.leastNeed : Infinity;
    mostSpare = Math.max(mostSpare, spare);
    for (const maker of makers)
      if (maker !== user && maker.mostGain > spare) follow(draft, maker.task, user.task);
  }
  return makers.filter(
    ({ mostNeed, leastGain, mostGain }) => mostNeed === 0 && leastGain === mostGain && mostGain > mostSpare,
  );
}

function follow(draft: Draft, before: DraftTask, after: DraftTask): void {
  draft.links.push({ before, after, fromEnd: true, toEnd: false, lag: 0 });
  if (before.isOptional) draft.require(new Sum().addRuns(after, 1).addRuns(before, -1), -Infinity, 0);
}

/** A stock that every launch gives back in full is a resource. */
function addTool(draft: Draft, stock: Stock, capacity: number, postings: Posting[]): void {
  addResource(
    draft,
    { capacity },
    postings.map(({ task, mode, takes }) => ({ task, mode, units: takes })),
  );
  requireInstantNeeds(draft, { name: stock.name, quantity: capacity }, postings);
}

function addReservoir(draft: Draft, stock: Stock, postings: Posting[]): void {
  const { quantity: initial, floor: min = 0, capacity: max = Infinity, changes = [] } = stock;
  const sorted = changes
    .map(({ cycle, quantity }) => ({ cycle, quantity }))
    .sort((a, b) => a.cycle - b.cycle);
  if (postings.length === 0) {
    if (!staysWithin(initial, sorted, min, max)) throw new Contradiction();
    return;
  }
  const reservoir = draft.reservoirs.push({ initial, min, max, changes: sorted }) - 1;
  for (const { mode, takes, gives } of postings) mode.flows.push({ reservoir, takes, gives });
  requireInstantNeeds(draft, stock, postings);
}

function staysWithin(
  level: number,
  changes: { cycle: number; quantity: number }[],
  min: number,
  max: number,
): boolean {
  return [{ cycle: 0, quantity: 0 }, ...changes].every(({ cycle, quantity }, at) => {
    level += quantity;
    return changes[at]?.cycle === cycle || (min <= level && level <= max);
  });
}
