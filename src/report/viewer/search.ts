import uPlot from "uplot";
import type { Search } from "../charts/data.js";
import { firstAtLeast } from "../repeat.js";
import { number } from "../wording.js";
import { keepDrawn } from "./dom.js";
import { PLAIN, quietAxis, steps, WHOLE_STEPS } from "./plot.js";
import { addTooltip } from "./tooltip.js";

export function showSearch(root: HTMLElement, { seconds, best, bound }: Search): void {
  // The last values run on a little, or a search that ends on a gain would not show it.
  const end = Math.max(1e-3, seconds[seconds.length - 1] * 1.15);
  const runOn = (values: (number | null)[]): (number | null)[] => [...values, values[values.length - 1]];
  // An early, loose bound may leave the chart: it would flatten everything else.
  const known = [...best, bound[bound.length - 1]].filter((value) => value !== null);
  const range = known.length > 0 ? padded(Math.min(...known), Math.max(...known)) : padded(0, 0);
  const widest = number(Math.round(range[1])).length + 1;
  const options: uPlot.Options = {
    ...PLAIN,
    width: 0,
    height: 0,
    padding: [10, 16, 0, 0],
    scales: {
      x: { time: false, range: [0, end] },
      y: { range },
    },
    axes: [
      quietAxis({ size: 28, space: 70, values: (_, values) => values.map(duration) }),
      quietAxis({ size: widest * 6.5 + 14, incrs: WHOLE_STEPS, values: (_, values) => values.map(number) }),
    ],
    series: [{}, steps("accent", { width: 2 }), steps("warning", { dash: [5, 4] })],
  };
  const plot = new uPlot(options, [[...seconds, end], runOn(best), runOn(bound)], root);
  keepDrawn(root, () => plot.setSize({ width: root.clientWidth, height: root.clientHeight }));
  addTooltip(plot.over, ({ offsetX }) => {
    const index = firstAtLeast(seconds, plot.posToVal(offsetX, "x")) - 1;
    if (index < 0) return undefined;
    const line = (label: string, value: number | null): string | false =>
      value !== null && `${label} ${number(value)}`;
    return [`After ${duration(seconds[index])}`, line("Best", best[index]), line("Bound", bound[index])];
  });
}

function padded(low: number, high: number): [number, number] {
  const room = Math.max(1, (high - low) * 0.15, Math.abs(high) * 1e-4);
  return [low >= 0 ? Math.max(0, low - room) : low - room, high + room];
}

function duration(seconds: number): string {
  return seconds < 1 ? `${number(seconds * 1000)} ms` : `${number(seconds)} s`;
}
