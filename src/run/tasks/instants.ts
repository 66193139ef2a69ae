// The tasks form counts stocks only at the end of each cycle. Within one, launches that take no time follow one another.

import type { Entry } from "../plan/entries.js";
import type { Setting } from "../plan/setting.js";

/** Puts each cycle's launches of no time in an order in which they find their needs, as far as taking the first that does gets. */
export function orderInstants(entries: readonly Entry[], { model, recipes }: Setting): Entry[] {
  const durationOf = ({ way, duration }: Entry): number => duration ?? recipes[way].delay;
  const levels = new Map(model.stocks.map(({ name, quantity }) => [name, quantity]));
  const levelOf = (stock: string): number => levels.get(stock) ?? 0;
  // What a cycle's other launches and withdrawals take is gone only after those of no time.
  const changes = [
    ...model.stocks.flatMap(({ name, changes = [] }) =>
      changes.map(({ cycle, quantity }) => ({ stock: name, quantity, from: cycle + (quantity < 0 ? 1 : 0) })),
    ),
    ...entries.filter(durationOf).flatMap((entry) =>
      recipes[entry.way].flows.flatMap(({ stock, takes, gives }) => [
        { stock, quantity: -takes, from: entry.cycle + 1 },
        { stock, quantity: gives, from: entry.cycle + durationOf(entry) },
      ]),
    ),
  ].sort((a, b) => b.from - a.from);
  const canStart = ({ way }: Entry): boolean =>
    recipes[way].flows.every(({ stock, takes }) => takes <= levelOf(stock));
  const usesNothingUp = ({ way }: Entry): boolean =>
    recipes[way].flows.every(({ takes, gives }) => takes <= gives);
  const ordered: Entry[] = [];
  for (let next = 0; next < entries.length; ) {
    const { cycle } = entries[next];
    const waiting: Entry[] = [];
    while (entries[next]?.cycle === cycle && durationOf(entries[next]) === 0) waiting.push(entries[next++]);
    for (let change = changes.at(-1); change && change.from <= cycle; change = changes.at(-1)) {
      levels.set(change.stock, levelOf(change.stock) + change.quantity);
      changes.pop();
    }
    while (waiting.length > 0) {
      const entry =
        waiting.find((each) => usesNothingUp(each) && canStart(each)) ?? waiting.find(canStart) ?? waiting[0];
      for (const { stock, takes, gives } of recipes[entry.way].flows)
        levels.set(stock, levelOf(stock) + gives - takes);
      ordered.push(...waiting.splice(waiting.indexOf(entry), 1));
    }
    while (entries[next]?.cycle === cycle) ordered.push(entries[next++]);
  }
  return ordered;
}
