import type { Calendar } from "../../model/plan.js";
import type { Fold } from "../charts/data.js";
import type { TimeAxis } from "../charts/time-axis.js";
import { formatDate } from "../clock.js";
import { html, type Markup } from "../html.js";
import { number, plural } from "../wording.js";
import { append, fill, keepDrawn } from "./dom.js";
import { addGestures } from "./gestures.js";
import { ticks } from "./ticks.js";
import type { Zoom } from "./zoom.js";

const TICK_PIXELS = 72;
const LETTER_PIXELS = 6.4;

interface FoldMarks {
  band: Markup;
  label: Markup;
  labelPixels: [left: number, right: number];
}

/** Those whose labels cover no earlier one. The rest appear on zooming in. */
function apart(folds: FoldMarks[]): FoldMarks[] {
  let free = -Infinity;
  return folds.filter(({ labelPixels: [left, right] }) => {
    if (left < free) return false;
    free = right;
    return true;
  });
}

/** The frame of a chart over time: its ruler, its grid, the marks of the folds, and zooming. */
export class Timeline {
  /** Where the chart goes. Its left part, `gutter` pixels wide, is for labels. */
  readonly body: HTMLElement;
  width = 0;
  gutter = 0;
  private readonly ruler: HTMLElement;
  private readonly grid: HTMLElement;
  private drawChart = (): void => {};
  private frame = 0;

  constructor(
    readonly root: HTMLElement,
    readonly axis: TimeAxis,
    readonly zoom: Zoom,
    private readonly calendar?: Calendar,
  ) {
    const track = append(root, "div", axis.folds.length > 0 ? "track folded" : "track");
    this.ruler = append(track, "div", "ruler");
    this.grid = append(track, "div", "grid");
    this.body = append(track, "div", "body");
    addGestures(root, append(track, "div", "selection"), zoom, (event) => this.placeOf(event));
    this.ruler.addEventListener("click", ({ target }) => {
      const { from, to } = (target as HTMLElement).dataset;
      if (from && to) zoom.show(Number(from), Number(to));
    });
    keepDrawn(track, () => this.draw());
    zoom.onChange(() => {
      cancelAnimationFrame(this.frame);
      this.frame = requestAnimationFrame(() => this.draw());
    });
  }

  onDraw(drawChart: () => void): void {
    this.drawChart = drawChart;
  }

  /** Places far out of view are brought near, since SVG loses precision on large numbers. */
  toPixel(x: number): number {
    const pixel = ((x - this.zoom.from) / this.zoom.span) * this.width;
    return Math.round(Math.max(-10, Math.min(this.width + 10, pixel)) * 10) / 10;
  }

  placeOf({ clientX }: MouseEvent): number {
    return (
      this.zoom.from + ((clientX - this.grid.getBoundingClientRect().left) / this.width) * this.zoom.span
    );
  }

  /** The whole place under the pointer; undefined over the labels. */
  cellOf(event: MouseEvent): number | undefined {
    const x = this.placeOf(event);
    return x < this.zoom.from ? undefined : Math.min(this.axis.length, Math.floor(x));
  }

  when(cycle: number): string {
    const date = this.calendar && formatDate(this.calendar, cycle);
    return date ? `${date} (cycle ${number(cycle)})` : `cycle ${number(cycle)}`;
  }

  draw(): void {
    this.width = this.grid.clientWidth;
    this.gutter = this.grid.offsetLeft;
    if (this.width === 0) return;
    const marks = this.marks();
    const labels = marks.map(({ pixel, label }) => html`<span style="left:${pixel}px">${label}</span>`);
    const lines = marks.map(({ pixel }) => html`<i style="left:${pixel}px"></i>`);
    const folds = this.axis.folds.flatMap((fold) => this.foldMarks(fold) ?? []);
    fill(this.ruler, html`<div>${labels}${apart(folds).map(({ label }) => label)}</div>`);
    fill(this.grid, html`${lines}${folds.map(({ band }) => band)}`);
    this.drawChart();
  }

  /** The ticks whose labels have room. */
  private marks(): { pixel: number; label: string }[] {
    const { axis, zoom, width } = this;
    const widest = number(Math.ceil(axis.toCycle(zoom.to))).length * LETTER_PIXELS + 16;
    const spacing = (Math.max(TICK_PIXELS, widest) / width) * zoom.span;
    let free = 0;
    return axis.stretches
      .flatMap(({ from, to, x }) => {
        const first = from + Math.max(0, zoom.from - x);
        return ticks(first, Math.min(to - 1, from + (zoom.to - x)), spacing, this.calendar);
      })
      .map(({ cycle, label }) => ({ pixel: this.toPixel(axis.toX(cycle)), label }))
      .filter(({ pixel, label }) => {
        const end = pixel + label.length * LETTER_PIXELS + 6;
        if (pixel < free || end > width) return false;
        free = end;
        return true;
      });
  }

  private foldMarks({ from, period, times }: Fold): FoldMarks | undefined {
    const start = this.axis.toX(from);
    if (start > this.zoom.to || start + period < this.zoom.from) return undefined;
    const [left, right] = [this.toPixel(start), this.toPixel(start + period)];
    const pattern = `${plural(period, "cycle")} × ${number(times)}`;
    const hasRoom = this.axis.folds.length === 1 || right - left >= pattern.length * LETTER_PIXELS + 30;
    const text = hasRoom ? `↻ ${pattern}` : "↻";
    const half = (text.length * LETTER_PIXELS) / 2 + 12;
    const centre = Math.max(half, Math.min(this.width - half, (left + right) / 2));
    return {
      labelPixels: [centre - half, centre + half],
      band: html`<b style="left:${left}px;width:${right - left}px"></b>`,
      label: html`<b style="left:${centre}px" data-from="${start}" data-to="${start + period}" title="${pattern}: click to zoom">${text}</b>`,
    };
  }
}
