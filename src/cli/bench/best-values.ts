import { decodeText, InputError } from "../../index.js";
import { inputName, readBytes } from "../read-input.js";
import { warn } from "../terminal.js";
import type { Case } from "./cases.js";

/** The best value known for a model. */
export type Best = number | "infeasible";

interface Row {
  cells: string[];
  line: number;
  excerpt: string;
}

/** The titles that the two columns may have, in order of preference. */
const NAME_TITLES = [/^(name|instance|problem|model|file)/i];
const VALUE_TITLES = [/^best/i, /^opt/i, /^(ub|upper)/i, /^(value|objective|makespan)/i];

/** A number, or a range such as `24..26` or `..26` that ends in the best known. */
const VALUE = /^(?:-?\d*\s*\.\.\s*)?(-?\d+(?:\.\d+)?e\+?\d+|-?\d+)(?:[.,]0{1,2})?\*?$/i;
const INFEASIBLE = /^(infeasible|unsat)$/i;
const UNKNOWN = /^(-*|\?|n\/?a|unknown|\d*\.\.)$/i;

/** A table of names and best known values. */
export class BestValues {
  private readonly values = new Map<string, Best>();

  static async read(path: string): Promise<BestValues> {
    const file = inputName(path);
    const onWarning = (message: string): void => warn(`${file}: ${message}`);
    return new BestValues(decodeText(await readBytes(path), { file, onWarning }), file);
  }

  constructor(
    text: string,
    private readonly file: string,
  ) {
    const rows = rowsOf(text);
    if (rows.length === 0) throw new InputError("the file has no line with a name and a value", { file });
    const titles = rows[0].cells;
    const isTitled = !titles.slice(1).some((cell) => VALUE.test(cell) || INFEASIBLE.test(cell));
    const nameAt = isTitled ? (column(titles, NAME_TITLES) ?? 0) : 0;
    const valueAt = isTitled ? (column(titles, VALUE_TITLES) ?? nameAt + 1) : 1;
    for (const row of rows.slice(Number(isTitled))) {
      if (/^\d{3}$/.test(row.cells[titles.length] ?? "")) {
        const hint = "write numbers without a separator for thousands";
        throw new InputError("the line has more cells than the first", { ...row, file, hint });
      }
      this.add(row, row.cells[nameAt], row.cells[valueAt]);
    }
  }

  /** By as much of its path as the table gives, with or without its extension, or by its instance's name. */
  of({ path, instance }: Pick<Case, "path" | "instance">): Best | undefined {
    const parts = keyOf(path).split("/");
    const tails = parts.map((_, index) => parts.slice(index).join("/"));
    const files = tails.flatMap((tail) => [tail, tail.replace(/\.[^./]*$/, "")]);
    const keys = instance ? [...files.map((name) => `${name}:${keyOf(instance)}`), keyOf(instance)] : files;
    return keys.map((key) => this.values.get(key)).find((best) => best !== undefined);
  }

  private add({ line, excerpt }: Row, name = "", cell = ""): void {
    if (UNKNOWN.test(cell)) return;
    const place = { file: this.file, line, excerpt };
    const best = INFEASIBLE.test(cell) ? "infeasible" : Number(VALUE.exec(cell)?.[1]);
    if (best !== "infeasible" && !Number.isSafeInteger(best)) {
      const hint = "write a whole number without separators, a range such as 24..26, or infeasible";
      throw new InputError(`the best value ${JSON.stringify(cell)} cannot be read`, { ...place, hint });
    }
    if ((this.values.get(keyOf(name)) ?? best) !== best) {
      throw new InputError(`${JSON.stringify(name)} already has another value`, place);
    }
    this.values.set(keyOf(name), best);
  }
}

function keyOf(name: string): string {
  return name
    .normalize()
    .toLowerCase()
    .replaceAll("\\", "/")
    .replace(/^'?(\.\/)?/, "");
}

function column(titles: string[], patterns: RegExp[]): number | undefined {
  return patterns.map((pattern) => titles.findIndex((title) => pattern.test(title))).find((at) => at >= 0);
}

/** The lines with two cells or more, from the first that has both filled. The last line shows the separator. */
function rowsOf(text: string): Row[] {
  const lines = text.split(/\r\n?|\n/).map((excerpt, index) => ({ excerpt, line: index + 1 }));
  const filled = lines.filter(({ excerpt }) => /[^\s,;"]/.test(excerpt) && !/^\s*(#|sep=)/.test(excerpt));
  const unquoted =
    filled
      .at(-1)
      ?.excerpt.replace(/"[^"]*"/g, "")
      .trim() ?? "";
  const separator = [..."\t;,|"].find((character) => unquoted.includes(character)) ?? " ";
  const rows = filled.map((row) => ({ ...row, cells: cellsOf(row.excerpt, separator) }));
  const first = rows.findIndex(({ cells }) => cells.filter(Boolean).length > 1);
  return first < 0 ? [] : rows.slice(first);
}

function cellsOf(line: string, separator: string): string[] {
  const cell = new RegExp(`(?:^|[${separator}]) *(?:"((?:[^"]|"")*)" *|([^${separator}]*))`, "g");
  return Array.from(line.matchAll(cell), ([, quoted, bare]) =>
    (quoted?.replaceAll('""', '"') ?? bare).trim(),
  );
}
