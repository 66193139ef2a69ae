import uPlot from "uplot";
import type { Level } from "../charts/data.js";
import { html } from "../html.js";
import { firstAtLeast } from "../repeat.js";
import { number, plural } from "../wording.js";
import { append, colour, fill } from "./dom.js";
import { PLAIN, quietAxis, steps, valueAt, WHOLE_STEPS } from "./plot.js";
import type { Timeline } from "./timeline.js";
import { addTooltip } from "./tooltip.js";

const SHOWN_AT_FIRST = 6;

/** A plot for each stock, since their quantities are seldom of one size. */
export function showLevels(timeline: Timeline, all: Level[]): void {
  // The Gantt chart already shows the tools at work, and a flat line says little.
  const telling = all.filter(
    ({ kind, series }) => kind === "goal" || (kind === "stock" && series.x.length > 1),
  );
  const levels = [...new Set([...telling, ...all])];
  const plots: (() => void)[] = [];
  const showUpTo = (count: number): void => {
    for (const level of levels.slice(plots.length, count)) plots.push(addPlot(timeline, level));
  };
  timeline.onDraw(() => {
    for (const draw of plots) draw();
  });
  showUpTo(Math.max(1, Math.min(telling.length, SHOWN_AT_FIRST)));
  const more = document.getElementById("more-levels") as HTMLElement;
  more.hidden = plots.length === levels.length;
  more.textContent = `Show ${plural(levels.length - plots.length, "more stock")}`;
  more.addEventListener("click", () => {
    more.hidden = true;
    showUpTo(levels.length);
    timeline.draw();
    timeline.root.focus({ preventScroll: true });
  });
}

/** Returns the function that draws it. */
function addPlot(timeline: Timeline, level: Level): () => void {
  const { name, final, kind, series, limits } = level;
  const isGoal = kind === "goal";
  const row = append(timeline.body, "div", `level ${kind}`);
  fill(
    row,
    html`<span class="label">${name}<small>${kind === "tool" ? "units idle" : `ends at ${number(final)}`}</small></span>`,
  );
  addTooltip(row, (event) => {
    const x = timeline.cellOf(event);
    return x === undefined
      ? [name]
      : [name, `${valueAt(series, x)} at ${timeline.when(timeline.axis.toCycle(x))}`];
  });
  const tint = isGoal ? "accent" : "plain";
  const height = isGoal ? 120 : 68;
  const options: uPlot.Options = {
    ...PLAIN,
    width: 0,
    height,
    padding: [9, 0, 7, 0],
    scales: {
      x: { time: false, range: () => [timeline.zoom.from, timeline.zoom.to] },
      y: { range: (_, low, high) => [Math.min(0, low), Math.max(1, high)] },
    },
    axes: [{ show: false }, quietAxis({ size: () => timeline.gutter, space: 20, incrs: WHOLE_STEPS })],
    series: [
      {},
      steps(tint, { fill: () => `${colour(tint)}26` }),
      ...limits.map(() => steps("danger", { width: 1, dash: [4, 4] })),
    ],
  };
  const plot = new uPlot(options, visible(level, timeline), row);
  return () => {
    plot.batch(() => {
      plot.setSize({ width: timeline.gutter + timeline.width, height });
      plot.setData(visible(level, timeline));
    });
  };
}

/** The points in view, with one at each edge. */
function visible({ series, limits }: Level, { zoom }: Timeline): uPlot.AlignedData {
  const first = firstAtLeast(series.x, Math.floor(zoom.from) + 1);
  const end = firstAtLeast(series.x, zoom.to);
  const x = [zoom.from, ...series.x.slice(first, end), zoom.to];
  const y = [...series.y.slice(first - 1, end), series.y[end - 1]];
  return [x, y, ...limits.map((limit) => x.map(() => limit))];
}
