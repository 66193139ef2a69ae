// The frames that the viewer draws in.

import type { ChartData, Fold, Mark, Row } from "../charts/data.js";
import { type Content, html, type Markup } from "../html.js";
import type { Schedule } from "../schedule.js";
import { clip, number, plural } from "../wording.js";
import { card, note } from "./parts.js";

const MOST_TOLD_FOLDS = 2;

const ZOOM = html`<div class="buttons" role="group" aria-label="Zoom">
  <button data-zoom="left" aria-label="Earlier">←</button><button data-zoom="right" aria-label="Later">→</button>
  <button data-zoom="out" aria-label="Zoom out">−</button><button data-zoom="in" aria-label="Zoom in">+</button>
  <button data-zoom="all">All</button>
</div>`;

export function ganttCard(
  { model, bookkeeping, colours, key }: Schedule,
  { gantt, folds }: ChartData,
  holders: number,
): Content {
  if (gantt.byProcess.length === 0) return [];
  const sharesRows = gantt.byProcess.length < colours.size;
  const resourcesFirst = sharesRows || bookkeeping.size > 0 || Boolean(model.resources?.length);
  const views = html`<div class="buttons" role="group" aria-label="Rows">
    <button data-view="byProcess" aria-pressed="${String(!resourcesFirst)}">By process</button>
    <button data-view="byResource" aria-pressed="${String(resourcesFirst)}">By resource</button>
  </div>`;
  const rows = [...gantt.byProcess, ...gantt.byResource];
  const some = (test: (row: Row) => unknown, text: string): string | false => rows.some(test) && text;
  const marked = (kind: Mark["kind"], text: string): string | false =>
    some(({ marks }) => marks?.some((mark) => mark.kind === kind), text);
  const remarks = [
    ...folds.slice(0, MOST_TOLD_FOLDS).map(tellFold),
    folds.length > MOST_TOLD_FOLDS && "Each later ↻ marks another.",
    some(({ closed }) => closed?.length, "Hatched: off shift or unavailable."),
    marked("setup", "Solid grey: a set-up."),
    marked("pause", "The pale part of a bar is a pause."),
    marked("batch", "A frame holds one batch."),
    some(({ due }) => due !== undefined, "A red flag is a due date, and a red outline a late launch."),
    some(({ load }) => load, "A row with too many launches to draw shows its load."),
    holders > gantt.byResource.length && `Only the first ${gantt.byResource.length} resources have a row.`,
    "Drag to zoom, and point at a bar for its details.",
  ];
  const body = [timeline("gantt", "Gantt chart"), colourKey(key), note(remarks)];
  return card("Schedule", body, [holders > 0 && views, ZOOM]);
}

function tellFold({ from, period, times }: Fold): string {
  const pattern = `a pattern of ${plural(period, "cycle")}`;
  return `From cycle ${number(from)}, ${pattern} runs ${number(times)} times and is drawn once.`;
}

/** For rows of resources, where a narrow bar has only its colour to say what it is. */
function colourKey(key: Schedule["key"]): Content {
  if (key.size === 0) return [];
  const keys = Array.from(key, ([name, colour]) => html`<span class="c${colour}">${clip(name)}</span>`);
  return html`<p class="key">${keys}</p>`;
}

export function levelsCard({ bookkeeping }: Schedule, { levels, gantt, folds }: ChartData): Content {
  if (levels.length === 0 || gantt.byProcess.length === 0) return [];
  const remarks = [
    "Each level is what is left once a cycle's launches have taken their needs.",
    folds.length > 0 && "After a shaded pattern, it jumps by what the other repeats add.",
    levels.some(({ limits }) => limits.length) && "Dashed: capacity and floor.",
    bookkeeping.size > 0 && `Left out: ${plural(bookkeeping.size, "stock")} that one launch alone takes.`,
  ];
  const more = html`<button id="more-levels" hidden></button>`;
  return card("Stock levels", [timeline("levels", "Stock levels"), more, note(remarks)], ZOOM);
}

export function searchCard({ search }: ChartData): Content {
  if (!search) return [];
  const legend = html`<p class="legend"><span class="best">best</span><span class="bound">bound</span></p>`;
  return card(
    `Search: ${search.label}`,
    html`<div id="search" role="img" aria-label="Best and bound by seconds"></div>`,
    legend,
  );
}

function timeline(id: string, label: string): Markup {
  const help = `${label}. Plus and minus zoom, the arrow keys move, 0 shows all.`;
  return html`<div id="${id}" class="timeline" tabindex="0" role="group" aria-label="${help}">
    <noscript>This chart needs JavaScript. The tables below do not.</noscript>
  </div>`;
}
