import {
  countLaunches,
  firstLaunches,
  type Launch,
  lastLaunches,
  launchLabel,
  type Result,
} from "../index.js";

/** A longer schedule is shown by its two ends. */
const SHOWN_WHOLE = 200;
const SHOWN_AT_EACH_END = 20;

/** The schedule as it is shown on standard output. */
export function scheduleText(
  { launches, end, stock, variables }: Result,
  { quiet }: { quiet?: boolean },
): string[] {
  return [
    ...(quiet ? [] : ["Main Processes:", ...launchLines(launches)]),
    `No more process doable at cycle ${end + 1}`,
    ...stockLines(stock),
    ...variableLines(variables),
  ];
}

export function stockLines(stock: Record<string, number>): string[] {
  return ["Stock:", ...Object.keys(stock).map((name) => ` ${name} => ${stock[name]}`)];
}

export function variableLines(variables: Record<string, number> = {}): string[] {
  const lines = Object.entries(variables).map(([name, value]) => ` ${name} = ${value}`);
  return lines.length > 0 ? ["Variables:", ...lines] : [];
}

function launchLines(launches: Launch[]): string[] {
  const line = (launch: Launch): string => ` ${launch.cycle}:${launchLabel(launch)}`;
  const total = countLaunches(launches);
  if (total <= SHOWN_WHOLE) return firstLaunches(launches, total).map(line);
  return [
    ...firstLaunches(launches, SHOWN_AT_EACH_END).map(line),
    ` ... ${total - 2 * SHOWN_AT_EACH_END} launches left out ...`,
    ...lastLaunches(launches, SHOWN_AT_EACH_END).map(line),
  ];
}
