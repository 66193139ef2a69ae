import { setupTimes } from "../check/plan/setup-times.js";
import { launchEntries } from "../model/launch-entries.js";
import type { Model } from "../model/model.js";
import type { Result } from "../model/result.js";
import { formatDate } from "./clock.js";
import { lastEnd, pausedCycles, type Run, toRuns } from "./runs.js";

type Column = [heading: string, cell: (run: Run) => string | number | undefined];

/** Without it, Excel reads the file in the machine's code page. */
const BYTE_ORDER_MARK = "\uFEFF";

/**
 * The schedule for a spreadsheet, a line at a time: a heading, then a row for each entry in time
 * order. An entry that repeats stays one row, with its `every` and `times`.
 */
export function* formatCsv(model: Model, result: Result): Iterable<string> {
  const runs = toRuns(model, result.launches);
  const columns = columnsFor(model, result);
  yield `${BYTE_ORDER_MARK}${columns.map(([heading]) => heading).join(",")}\r\n`;
  for (const run of runs) {
    yield `${columns.map(([, cell]) => quote(String(cell(run) ?? ""))).join(",")}\r\n`;
  }
}

function columnsFor(model: Model, { launches }: Result): Column[] {
  const { processes, resources, calendar } = model;
  const end = ({ cycle, duration }: Run): number => cycle + duration;
  const columns: Column[] = [
    ["start", ({ cycle }) => cycle],
    ["end", end],
    ["process", ({ recipe }) => asText(recipe.process.name)],
    ["count", ({ count }) => count],
    ["every", ({ every, times }) => (times > 1 ? every : undefined)],
    ["times", ({ times }) => times],
  ];
  if (processes.some(({ modes }) => modes)) columns.push(["mode", ({ recipe }) => asText(recipe.mode ?? "")]);
  if (resources?.length) columns.push(["resources", (run) => run.resources.map(asText).join("; ")]);
  if (processes.some(({ family }) => family))
    columns.push(["family", ({ recipe }) => asText(recipe.process.family ?? "")]);
  if (resources?.some(({ setups }) => setups)) {
    const times = setupTimes(model, launchEntries(launches));
    columns.push(["setup", ({ entry }) => times[entry]]);
  }
  if (processes.some(({ pauses }) => pauses)) columns.push(["paused", pausedCycles]);
  if (processes.some(({ due }) => due)) {
    columns.push(["due", ({ recipe }) => recipe.process.due?.cycle], ["late", lateness]);
  }
  if (calendar) {
    columns.push(
      ["start_time", ({ cycle }) => formatDate(calendar, cycle)],
      ["end_time", (run) => formatDate(calendar, end(run))],
    );
  }
  return columns;
}

function lateness(run: Run): number | undefined {
  const { due } = run.recipe.process;
  return due && Math.max(0, lastEnd(run) - due.cycle);
}

/** A spreadsheet would run a cell that starts like a formula. */
function asText(name: string): string {
  return /^\s*[=+\-@＝＋－＠]/.test(name) ? `'${name}` : name;
}

function quote(cell: string): string {
  return /[",;\r\n\t]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}
