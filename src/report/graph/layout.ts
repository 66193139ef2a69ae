import { Graph, layout } from "@dagrejs/dagre";

const MARGIN = 8;
/** A drawing wider than this no longer fits a desktop's page at a legible size. */
const WIDEST = 1650;

export interface Point {
  x: number;
  y: number;
}

/** An arrow's course, and the place of its label. */
export interface Route extends Point {
  points: Point[];
}

interface Size {
  width: number;
  height: number;
}

/** Between two boxes, by their indices. */
interface Arrow {
  from: number;
  to: number;
  labelWidth: number;
}

interface Layout extends Size {
  left: number;
  top: number;
  centres: Point[];
  routes: Route[];
}

/** From left to right where that fits, or else the narrower way. Loops close on the earliest box. */
export function layOut(boxes: Size[], arrows: Arrow[]): Layout {
  const across = layOutTowards("LR", boxes, arrows);
  if (across.width <= WIDEST) return across;
  const down = layOutTowards("TB", boxes, arrows);
  return down.width < across.width ? down : across;
}

function layOutTowards(rankdir: "LR" | "TB", boxes: Size[], arrows: Arrow[]): Layout {
  const graph = new Graph();
  graph.setGraph({ rankdir, nodesep: 14, edgesep: 10, ranksep: rankdir === "LR" ? 30 : 22 });
  for (const [index, { width, height }] of boxes.entries()) graph.setNode(`n${index}`, { width, height });
  for (const { from, to, labelWidth: width } of arrows) {
    graph.setEdge(`n${from}`, `n${to}`, width ? { width, height: 12, labelpos: "c" } : {});
  }
  layout(graph);
  const centres = boxes.map((_, index): Point => graph.node(`n${index}`));
  const routes = arrows.map(({ from, to }): Route => graph.edge(`n${from}`, `n${to}`));
  // The size that dagre gives leaves out the arrows that go round the outside.
  const corners = [
    { x: 0, y: 0 },
    { x: graph.graph().width, y: graph.graph().height },
  ];
  const points = [...corners, ...routes.flatMap(({ points }) => points)];
  const [left, width] = extent(points.map(({ x }) => x));
  const [top, height] = extent(points.map(({ y }) => y));
  return { left, top, width, height, centres, routes };
}

function extent(values: number[]): [start: number, length: number] {
  const start = Math.floor(values.reduce((a, b) => Math.min(a, b))) - MARGIN;
  return [start, Math.ceil(values.reduce((a, b) => Math.max(a, b))) + MARGIN - start];
}
