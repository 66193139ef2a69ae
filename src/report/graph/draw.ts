import type { Amount, Process } from "../../model/model.js";
import { countLaunches } from "../../model/result.js";
import { html, type Markup } from "../html.js";
import { recipeOf } from "../runs.js";
import type { Schedule } from "../schedule.js";
import { clip, number, plural, someOf } from "../wording.js";
import { layOut, type Point, type Route } from "./layout.js";
import type { Edge, Network, Node } from "./network.js";

const LETTER_WIDTH = 6.8;
const LONGEST_LABEL = 26;

interface Box {
  width: number;
  height: number;
  style: string;
  name: string;
  caption?: string;
  tip: string;
}

/** The network in layers, as SVG. */
export function drawNetwork({ nodes, edges }: Network, schedule: Schedule): Markup {
  const boxes = nodes.map((node) => boxOf(node, schedule));
  const indexOf = new Map(nodes.map((node, index) => [node, index]));
  const arrows = edges.map((edge) => ({
    from: indexOf.get(edge.from) as number,
    to: indexOf.get(edge.to) as number,
    labelWidth: labelOf(edge).length * LETTER_WIDTH,
  }));
  const { left, top, width, height, centres, routes } = layOut(boxes, arrows);
  return html`<svg viewBox="${left} ${top} ${width} ${height}" style="--width:${width}px" role="img" aria-label="Process graph">
    <marker id="arrow" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="7" markerHeight="7" orient="auto">
      <path d="M0 .5 8 4 0 7.5z"/>
    </marker>
    ${edges.map((edge, index) => drawEdge(edge, routes[index]))}
    ${boxes.map((box, index) => drawBox(box, centres[index]))}
  </svg>`;
}

function labelOf({ quantity = 1 }: Edge): string {
  return quantity === 1 ? "" : number(quantity);
}

function boxOf(node: Node, schedule: Schedule): Box {
  const box = typeof node === "string" ? stockBox(node, schedule) : processBox(node, schedule);
  const name = clip(box.name, LONGEST_LABEL);
  const caption = box.caption && clip(box.caption, LONGEST_LABEL + 6);
  const letters = Math.max(name.length, (caption?.length ?? 0) * 0.85);
  return { ...box, name, caption, width: Math.ceil(letters * LETTER_WIDTH) + 22, height: caption ? 38 : 24 };
}

function stockBox(name: string, { model }: Schedule): Omit<Box, "width" | "height"> {
  return { name, style: model.goals.includes(name) ? "stock goal" : "stock", tip: clip(name) };
}

function processBox(process: Process, schedule: Schedule): Omit<Box, "width" | "height"> {
  const { byProcess, colours, tools, bookkeeping } = schedule;
  const runs = byProcess.get(process) ?? [];
  const { needs, results, delay } = runs[0]?.recipe ?? recipeOf(process);
  const list = (amounts: Amount[]): string =>
    someOf(
      amounts.map(({ stock, quantity }) => `${number(quantity)} ${stock}`),
      4,
    ) || "nothing";
  const held = needs.map(({ stock }) => stock).filter((stock) => tools.has(stock));
  const launches = countLaunches(runs);
  const facts = [launches > 1 && `×${number(launches)}`, plural(delay, "cycle"), someOf(held, 2)];
  return {
    name: process.name,
    style: runs.length > 0 ? `process c${colours.get(process)}` : "process idle",
    caption: bookkeeping.size > 0 ? undefined : facts.filter(Boolean).join(" · "),
    tip: `${clip(process.name)}\nTakes ${list(needs)}\nGives ${list(results)}\n${plural(launches, "launch")}`,
  };
}

function drawBox({ width, height, style, name, caption, tip }: Box, centre: Point): Markup {
  return html`<g class="${style}" transform="translate(${at(centre)})"><title>${tip}</title>
    <rect x="${-width / 2}" y="${-height / 2}" width="${width}" height="${height}" rx="${style.startsWith("stock") ? 12 : 5}"/>
    <text y="${caption ? -3 : 4}">${name}</text>${caption && html`<text class="caption" y="11">${caption}</text>`}
  </g>`;
}

/** A smooth line that heads for each of the layout's points. */
function drawEdge(edge: Edge, { points, x, y }: Route): Markup {
  const label = labelOf(edge);
  const bends = points.slice(1, -1).map((point, index) => {
    const next = points[index + 2];
    const isLast = index === points.length - 3;
    return `Q${at(point)} ${at(isLast ? next : { x: (point.x + next.x) / 2, y: (point.y + next.y) / 2 })}`;
  });
  return html`<path class="${edge.isLoan ? "edge loan" : "edge"}" d="M${at(points[0])}${bends}"/>${
    label && html`<text class="amount" transform="translate(${at({ x, y: y + 3 })})">${label}</text>`
  }`;
}

function at({ x, y }: Point): string {
  return `${Math.round(x)} ${Math.round(y)}`;
}
