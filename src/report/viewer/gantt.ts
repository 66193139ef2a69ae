import type { Bar, Closed, Gantt, Mark, Row, Series, Task } from "../charts/data.js";
import { type Content, html, type Markup } from "../html.js";
import { clip, number, plural } from "../wording.js";
import { fill } from "./dom.js";
import { valueAt } from "./plot.js";
import type { Timeline } from "./timeline.js";
import { addTooltip, type Tip } from "./tooltip.js";

const LETTER_PIXELS = 6.3;
/** From this many rows on, they are drawn low, to show more at once. */
const MANY_ROWS = 24;
/** A bar is at least a pixel wide, so thousands of short ones are drawn faint, lest an idle row look full. */
const CROWD_TINT = 0.25;

export function showGantt(timeline: Timeline, gantt: Gantt): void {
  const buttons = [...document.querySelectorAll<HTMLElement>("[data-view]")];
  const rows = (): Row[] => (buttons[1]?.ariaPressed === "true" ? gantt.byResource : gantt.byProcess);
  for (const button of buttons) {
    button.addEventListener("click", () => {
      for (const other of buttons) other.ariaPressed = String(other === button);
      timeline.draw();
    });
  }
  timeline.onDraw(() => {
    const drawn = rows().map((row, index) =>
      drawRow(row, index, heightOf(row, rows().length), gantt.tasks, timeline),
    );
    fill(timeline.body, html`${drawn}`);
  });
  addTooltip(timeline.body, (event) => {
    const target = event.target as SVGElement;
    const row = rows()[Number(target.closest<HTMLElement>(".row")?.dataset.row)];
    const mark = row?.marks?.[Number(target.dataset.mark)];
    if (mark?.tip) return mark.tip;
    const bar = row?.bars[Number(target.dataset.bar)];
    return bar ? barTip(bar, gantt.tasks, timeline) : row && rowTip(row, timeline.cellOf(event), timeline);
  });
}

function heightOf({ peak }: Row, rows: number): number {
  if (rows >= MANY_ROWS) return peak > 1 ? 26 : 16;
  return Math.min(Math.max(36, Math.min(110, 420 / rows)), 6 + 18 * peak);
}

function drawRow(row: Row, index: number, height: number, tasks: Task[], timeline: Timeline): Markup {
  const { from, to } = timeline.zoom;
  const inView = ([x0, x1]: Bar | Closed): boolean => x1 >= from && x0 <= to;
  const closed = row.closed?.filter(inView).map(([x0, x1, away = row.peak]) => {
    const left = timeline.toPixel(x0);
    const place = `left:${left}px;width:${timeline.toPixel(x1) - left}px;bottom:${Math.max(0, 100 - (100 * away) / row.peak)}%`;
    return html`<i class="${x0 < x1 ? "closed" : "closed handover"}" style="${place}"></i>`;
  });
  const peak = row.peak > 1 && height >= 32 && html`<small>up to ${number(row.peak)}</small>`;
  const unit = height / row.peak;
  const faintest = (CROWD_TINT * timeline.width) / row.bars.filter(inView).length;
  const bars = row.bars.map((bar, i) =>
    inView(bar) ? drawBar(bar, i, tasks, { height, unit, faintest }, timeline) : [],
  );
  const marks = row.marks?.map(
    (mark, i) => inView([mark.x0, mark.x1]) && drawMark(mark, i, { height, unit }, timeline),
  );
  const load =
    row.load &&
    html`<path class="load c${row.load.colour ?? 0}" d="${outline(row.load, height, unit, timeline)}"/>`;
  const due =
    row.due !== undefined && html`<path class="due" d="M${timeline.toPixel(row.due)} ${height}V0l-7 4 7 4"/>`;
  return html`<div class="row" data-row="${index}"><span class="label">${row.name}${peak}</span>
    <div class="lane">${closed}<svg height="${height}">${load}${bars.map(([shape]) => shape)}${marks}${bars.map(([, label]) => label)}${due}</svg></div>
  </div>`;
}

function drawBar(
  [x0, x1, level, units, task, cycle, count]: Bar,
  index: number,
  tasks: Task[],
  row: { height: number; unit: number; faintest: number },
  timeline: Timeline,
): [shape: Markup, label?: Content] {
  const { name, colour, duration, due = Infinity } = tasks[task];
  const style = `bar c${colour}${cycle + duration > due ? " late" : ""}`;
  const left = timeline.toPixel(x0);
  if (x0 === x1) {
    return [
      html`<path class="${style}" data-bar="${index}" d="M${left} ${row.height / 2 - 6}l5 6-5 6-5-6z"/>`,
    ];
  }
  // Neighbours are set apart by a pixel where they can spare it.
  const spare = (size: number): number => (size > 4 ? size - 1 : Math.max(1, size));
  const width = spare(timeline.toPixel(x1) - left);
  const height = spare(units * row.unit);
  const top = row.height - level * row.unit - height;
  const opacity = Math.max(row.faintest, ((x1 - x0) / timeline.zoom.span) * timeline.width);
  const paint = opacity < 1 && html` fill-opacity="${opacity.toFixed(3)}"`;
  const textLeft = Math.max(0, left) + 4;
  const letters = Math.floor((left + width - textLeft - 2) / LETTER_PIXELS);
  const label = count > 1 ? `${name} ×${number(count)}` : name;
  const hasRoom = height >= 12 && letters >= Math.min(5, label.length);
  return [
    html`<rect class="${style}" data-bar="${index}" x="${left}" y="${top}" width="${width}" height="${height}" rx="${Math.min(2, width / 6, height / 6)}"${paint}/>`,
    hasRoom && html`<text x="${textLeft}" y="${top + height / 2 + 4}">${clip(label, letters)}</text>`,
  ];
}

function drawMark(
  { kind, x0, x1, level, units }: Mark,
  index: number,
  row: { height: number; unit: number },
  timeline: Timeline,
): Markup {
  const width = Math.max(1.5, timeline.toPixel(x1) - timeline.toPixel(x0));
  const [left, top] = [timeline.toPixel(x1) - width, row.height - (level + units) * row.unit];
  return html`<rect class="${kind}" data-mark="${index}" x="${left}" y="${top}" width="${width}" height="${units * row.unit}"/>`;
}

function outline({ x, y }: Series, height: number, unit: number, timeline: Timeline): string {
  const steps = x.map((place, i) => `H${timeline.toPixel(place)}V${(height - y[i] * unit).toFixed(1)}`);
  return `M-10 ${height}${steps.join("")}H${timeline.toPixel(timeline.axis.length)}V${height}z`;
}

function barTip([x0, , , , task, cycle, count, held]: Bar, tasks: Task[], timeline: Timeline): Tip {
  const { name, mode, family, resources, duration, paused, due } = tasks[task];
  const fold = timeline.axis.foldAt(timeline.axis.toCycle(x0));
  const late = due === undefined ? 0 : cycle + duration - due;
  return [
    count > 1 ? `${name} × ${number(count)}` : name,
    mode && `Mode: ${mode}`,
    family && `Family: ${family}`,
    resources && `With ${resources}`,
    held !== count && `Holds ${plural(held, "unit")}`,
    `From ${timeline.when(cycle)}`,
    `To ${timeline.when(cycle + duration)}`,
    paused !== undefined && `Pauses for ${plural(paused, "cycle")}`,
    due !== undefined && `Due ${timeline.when(due)}${late > 0 ? `, ${plural(late, "cycle")} late` : ""}`,
    fold && `In the pattern of ${plural(fold.period, "cycle")} that runs ${number(fold.times)} times`,
  ];
}

function rowTip({ name, load, closed }: Row, x: number | undefined, timeline: Timeline): Tip | undefined {
  if (x === undefined) return [name];
  const at = `At ${timeline.when(timeline.axis.toCycle(x))}`;
  const here = closed?.filter(([x0, x1]) => x0 <= x && x < x1) ?? [];
  const away = here.reduce((sum, [, , units = Infinity]) => sum + units, 0);
  if (away > 0)
    return [name, away < Infinity ? `${plural(away, "unit")} away` : "Off shift or unavailable", at];
  return load && [name, `${load.thinned ? "About " : ""}${valueAt(load, x)} at work`, at];
}
