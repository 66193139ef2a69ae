import { addTo } from "../../model/lists.js";
import { goalStocks, type Process } from "../../model/model.js";
import { lastEnd } from "../runs.js";
import type { Schedule } from "../schedule.js";
import type { Edge, Network, Node } from "./network.js";

const MOST_NODES = 240;
const MOST_EDGES = 360;
/** The layout's time grows with the layers that arrows cross, and so does the tangle. */
const MOST_CROSSED = 1200;

/** The network itself where it can be drawn, or else a part that leads to the goals and the last tasks. */
export function excerptOf(network: Network, schedule: Schedule): Network {
  if (isDrawable(network)) return network;
  const goals = goalStocks(schedule.model).filter((goal) => network.nodes.includes(goal));
  const ends = [...goals, ...network.nodes.filter((node) => typeof node !== "string").reverse()];
  const edges = lastAwaited(network.edges, schedule);
  for (let size = MOST_NODES / 2; ; size *= 0.75) {
    const part = leadingTo(ends, edges, size);
    if (isDrawable(part)) return part;
  }
}

function isDrawable(network: Network): boolean {
  const { nodes, edges } = network;
  return nodes.length <= MOST_NODES && edges.length <= MOST_EDGES && layersCrossed(network) <= MOST_CROSSED;
}

/** An estimate, with each node one layer before the furthest that it feeds. Only for small networks: it recurses. */
function layersCrossed({ nodes, edges }: Network): number {
  const layers = new Map<Node, number>();
  const layerOf = (node: Node): number => {
    if (!layers.has(node)) {
      layers.set(node, -1);
      const fed = edges.filter(({ from }) => from === node).map(({ to }) => layerOf(to));
      layers.set(node, 1 + Math.max(-1, ...fed));
    }
    return layers.get(node) as number;
  };
  for (const node of nodes) layerOf(node);
  return edges.reduce((sum, { from, to }) => sum + Math.abs(layerOf(from) - layerOf(to)), 0);
}

/** Of the tasks that come before a task, keeps the one that ends last: the one it waited for. */
function lastAwaited(edges: Edge[], { byProcess }: Schedule): Edge[] {
  const endOf = ({ from }: Edge): number => {
    const run = byProcess.get(from as Process)?.at(-1);
    return run ? lastEnd(run) : -1;
  };
  const flows: Edge[] = [];
  const awaited = new Map<Node, Edge>();
  for (const edge of edges) {
    if (edge.quantity !== undefined) flows.push(edge);
    else if (endOf(edge) >= endOf(awaited.get(edge.to) ?? edge)) awaited.set(edge.to, edge);
  }
  return [...flows, ...awaited.values()];
}

/** Walks backwards from each of `ends` in turn, until it has `size` nodes or too many arrows. */
function leadingTo(ends: Node[], all: Edge[], size: number): Network {
  const incoming = new Map<Node, Edge[]>();
  for (const edge of all) addTo(incoming, edge.to, edge);
  const nodes = new Set<Node>();
  const edges: Edge[] = [];
  const isFull = (): boolean => nodes.size >= size || edges.length >= size * 1.5;
  for (const end of ends) {
    if (isFull() || nodes.has(end)) continue;
    nodes.add(end);
    const queue = [end];
    for (const node of queue) {
      for (const edge of incoming.get(node) ?? []) {
        if (isFull()) break;
        if (!nodes.has(edge.from)) queue.push(edge.from);
        nodes.add(edge.from);
        edges.push(edge);
      }
    }
  }
  return { nodes: [...nodes], edges };
}
