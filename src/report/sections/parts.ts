import { type Content, html, type Markup } from "../html.js";
import { clip, number, plural } from "../wording.js";

const MOST_TABLE_ROWS = 250;

type Column<Item> = [heading: string, cell: (item: Item) => Markup | string | number];

export function card(heading: string, body: Content, controls?: Content): Markup {
  return html`<section><header><h2>${heading}</h2>${controls}</header>${body}</section>`;
}

/** Small print, of those sentences that apply. */
export function note(sentences: (string | false)[]): Markup {
  return html`<p class="note">${sentences.filter(Boolean).join(" ")}</p>`;
}

/** The first items, a row each. Columns of numbers are aligned to the right. */
export function table<Item>(items: readonly Item[], columns: (Column<Item> | false | undefined)[]): Markup {
  const used = columns.filter((column) => !!column);
  const rows = items.slice(0, MOST_TABLE_ROWS).map((item) => used.map(([, cell]) => cell(item)));
  const style = used.map((_, i) => rows.some((row) => typeof row[i] === "number") && html` class="n"`);
  const show = (cell: Markup | string | number): Content =>
    typeof cell === "number" ? number(cell) : typeof cell === "string" ? clip(cell) : cell;
  const left = items.length - rows.length;
  return html`<div class="table" tabindex="0"><table>
    <thead><tr>${used.map(([heading], i) => html`<th${style[i]}>${heading}</th>`)}</tr></thead>
    <tbody>${rows.map((row) => html`<tr>${row.map((cell, i) => html`<td${style[i]}>${show(cell)}</td>`)}</tr>`)}</tbody>
  </table></div>${left > 0 && note([`${plural(left, "more row")} left out.`])}`;
}
