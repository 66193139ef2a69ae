import { gcd, maxOf } from "../../model/lists.js";
import { FOREVER, type Lots } from "./form.js";

/** How long a launch has to be tried for, so that the search need not try every cycle for ever. */
export function paceOf({ levels, tasks, ways, calendars }: Lots): Pick<Lots, "settled" | "patience"> {
  const quotas = calendars.flatMap((calendar) => calendar.quotas);
  const settled = Math.max(
    maxOf(levels, ({ rises }) => rises.at(-1)?.cycle ?? 0, 0),
    maxOf(ways, ({ earliest }) => (earliest < FOREVER ? earliest : 0)),
    maxOf(calendars, ({ closed }) => closed.at(-1) ?? 0),
    maxOf(quotas, ({ from, length }) => from + length),
  );
  const longestWait = Math.max(
    maxOf(tasks, ({ before }) => maxOf(before, ({ lag }) => lag), 0),
    maxOf(ways, ({ picks, delay }) =>
      maxOf(picks, ({ options }) => maxOf(options, ({ hold }) => hold.span - delay)),
    ),
  );
  const period = [...calendars, ...quotas]
    .filter(({ every }) => every > 0 && every < FOREVER)
    .reduce((common, { every }) => Math.min(FOREVER, (common / gcd(common, every)) * every), 1);
  return { settled, patience: longestWait + 2 * period + 1 };
}
