import { quote } from "../../model/field-error.js";
import { InputError } from "../../model/input-error.js";
import type { Constraint } from "../../model/plan.js";
import { DIMACS_COMMENT } from "../detect-format.js";
import { eachLine, type Line } from "../line.js";
import type { ReadOptions } from "../read-options.js";
import { counted, type Imported, makespanModel, taskProcess } from "./imported.js";
import { NumberReader } from "./number-reader.js";

const FORM = "a DIMACS graph has a line `p edge VERTICES EDGES`, and then a line `e FROM TO` for each edge";

/** Graph colouring: a vertex is a task of one cycle, that cycle is its colour, and neighbours do not overlap. */
export function parseDimacs(text: string, options: ReadOptions): Imported {
  const reader = new NumberReader(statements(text, options));
  if (!reader.advance()) {
    throw new InputError("the file has no `p` line", { file: options.file, line: 1, column: 1, hint: FORM });
  }
  expectWord(reader, /^p$/i);
  expectWord(reader, /^(edges?|col)$/i);
  const graph = new Graph(reader.count("vertices"), reader.number("the number of edges"));
  while (reader.advance()) {
    expectWord(reader, /^e$/i);
    graph.join(reader.number("a vertex", 1, graph.vertices), reader.number("a vertex", 1, graph.vertices));
    reader.endLine();
  }
  const processes = Array.from({ length: graph.vertices }, (_, index) => taskProcess(`v${index + 1}`, 1));
  const constraints = graph.edges.map(
    (ends): Constraint => ({ kind: "noOverlap", processes: ends.map((end) => processes[end - 1].name) }),
  );
  return {
    model: makespanModel({ processes, constraints }),
    problem: "graph colouring",
    size: `${counted(graph.vertices, "vertex", "vertices")}, ${counted(constraints.length, "edge")}`,
    warnings: graph.warnings(),
  };
}

function* statements(text: string, options: ReadOptions): Generator<Line, void> {
  for (const line of eachLine(text, options)) if (!DIMACS_COMMENT.test(line.content)) yield line;
}

function expectWord(reader: NumberReader, expected: RegExp): void {
  const word = reader.word();
  if (!expected.test(word))
    throw reader.error(word ? `unexpected ${quote(word)}` : "the line ends early", FORM);
}

class Graph {
  /** Each once, though many files list both directions. */
  readonly edges: [number, number][] = [];
  private readonly known = new Set<number>();
  private readonly loops = new Set<number>();
  private listed = 0;

  constructor(
    readonly vertices: number,
    private readonly announced: number,
  ) {}

  join(from: number, to: number): void {
    this.listed++;
    const [low, high] = from < to ? [from, to] : [to, from];
    const key = low * this.vertices + high;
    if (from === to) this.loops.add(from);
    else if (!this.known.has(key)) this.edges.push([low, high]);
    this.known.add(key);
  }

  warnings(): string[] {
    const { announced, listed, known, loops } = this;
    const warnings: string[] = [];
    // Published files count their lines, their different edges, or both directions of each.
    if (![listed, known.size, 2 * known.size].includes(announced)) {
      warnings.push(`the file announces ${counted(announced, "edge")}, but lists ${listed}`);
    }
    if (loops.size > 0) {
      const others = loops.size > 1 ? `, and of ${loops.size - 1} more` : "";
      warnings.push(`an edge from a vertex to itself is ignored: that of vertex ${[...loops][0]}${others}`);
    }
    return warnings;
  }
}
