import { type Shape, shapeOf } from "./shape.js";

/** How much of a file is searched for a telling line. */
const SAMPLE = 1 << 14;

const BY_TEXT: [RegExp, string][] = [
  [/^Problem Size:.*\s+Begin /m, "a single-machine problem with set-ups, in Cicirello's layout"],
  [/^ *(NODE_COORD|EDGE_WEIGHT)_SECTION/m, "a routing problem in TSPLIB's layout"],
  [/^p +(w?cnf|sat)\b/m, "a satisfiability problem"],
  [/^p +(edges?|col|band)\b[^:]*?^([nv] +\d+ +\d|e +\d+ +\d+ +\d)/m, "a graph with weights"],
  [/^[\d \t]+\[-?\d+[ \t]+-?\d/m, "a multi-mode project with time lags"],
  [/^solutionlist /, "PSPLIB's list of best known solutions"],
  [/^ROWS\s+[NLGE] /m, "a linear programme in MPS"],
  [/^\s*<(\?xml|!doctype|html)/i, "XML or a web page"],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer to a file that was not downloaded"],
];

const BY_SHAPE: [(shape: Shape) => boolean, string][] = [
  [isDistributedFlowShop, "a distributed flow shop, with a number of factories on its second line"],
  [hasStorage, "a project that consumes and produces stocks, in Koné's layout"],
  [hasArcList, "a flexible shop with a list of precedence arcs"],
  [hasWorkers, "a flexible job shop with workers"],
  [isBareList, "a list of numbers without counts, such as OR-Library's weighted tardiness files"],
];

const COMMON_DUE_DATE = /^\s*\d+\s*[\r\n]\s*\d+\s*[\r\n]([ \t]*\d+[ \t]+\d+[ \t]+\d+\s*[\r\n]){2}/;

/** Names a well-known layout that has no reader. It is asked only about a file that could not be read. */
export function lookalike(text: string): string | undefined {
  const sample = text.slice(0, SAMPLE);
  if (COMMON_DUE_DATE.test(sample)) return "OR-Library's single-machine problems with a common due date";
  const named = BY_TEXT.find(([pattern]) => pattern.test(sample));
  if (named || !/^[ \t]*\d+[ \t]+\d/m.test(sample) || /^[^#\n]*:/m.test(sample)) return named?.[1];
  const shape = shapeOf(text, {});
  return BY_SHAPE.find(([fits]) => fits(shape))?.[1];
}

function isDistributedFlowShop({ header: [jobs, machines], widths: [first, ...rows] }: Shape): boolean {
  return first === 1 && rows.length === jobs && rows.every((width) => width === 2 * machines);
}

function hasArcList({ header, widths }: Shape): boolean {
  const [operations, arcs] = header;
  const isArc = (width: number): boolean => width === 2 || width === 3;
  return header.length === 3 && widths.length === operations + arcs && widths.slice(0, arcs).every(isArc);
}

function hasStorage({ header, widths }: Shape): boolean {
  const [jobs, renewable, stocks] = header;
  return header.length === 3 && widths[0] === renewable + stocks && widths.length > jobs;
}

/** The third figure counts workers, where a flexible job shop has a mean that cannot pass the second. */
function hasWorkers({ header, widths }: Shape): boolean {
  const [jobs, machines, workers] = header;
  return header.length === 3 && workers > machines && widths.length === jobs;
}

function isBareList({ header, widths }: Shape): boolean {
  return header.length > 6 && widths[0] === header.length;
}
