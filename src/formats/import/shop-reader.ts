import type { Line } from "../line.js";
import type { ReadOptions } from "../read-options.js";
import { Machines } from "./machines.js";
import { NumberReader } from "./number-reader.js";
import { HEADING } from "./shape.js";
import type { Layout } from "./shop-layout.js";

export const SHOP_FORM = "a shop starts with the numbers of jobs and machines";

export interface Shop {
  machines: Machines;
  jobs: Job[];
}

export interface Job {
  /** Where its machines are listed. */
  line: Line;
  operations: { machine: string; delay: number }[];
}

interface Row<Cell> {
  line: Line;
  cells: Cell[];
}

/** Reads a shop in which each operation has one machine. */
export function readShop(text: string, options: ReadOptions, layout: Layout): Shop {
  const reader = NumberReader.atHeader(text, options, SHOP_FORM);
  const count = reader.count("jobs");
  const machines = new Machines(reader.count("machines"));
  if (layout !== "pairs") {
    reader.expectProcesses(count * machines.count);
    while (!reader.atLineEnd) reader.number("a seed or a bound");
  }
  const jobs = LAYOUT_READERS[layout](reader, count, machines);
  reader.endFile(`the last of ${layout === "machine rows" ? `${machines.count} machines` : `${count} jobs`}`);
  return { machines, jobs };
}

const LAYOUT_READERS: Record<Layout, (reader: NumberReader, jobs: number, machines: Machines) => Job[]> = {
  pairs: readPairs,
  "machine rows": readMachineRows,
  "job rows": readJobRows,
  "two tables": readTwoTables,
};

function readPairs(reader: NumberReader, count: number, machines: Machines): Job[] {
  const jobs: Job[] = [];
  while (jobs.length < count) {
    reader.nextLine(`job ${jobs.length + 1} of ${count}`);
    const operations: Job["operations"] = [];
    do {
      reader.expectProcesses(1);
      operations.push({ machine: machines.read(reader), delay: reader.number("the duration") });
    } while (!reader.atLineEnd && !reader.accept("-1"));
    while (reader.accept("-1"));
    jobs.push({ line: reader.line, operations });
  }
  return jobs;
}

function readMachineRows(reader: NumberReader, jobs: number, machines: Machines): Job[] {
  const rows = readTable(reader, "machine", machines.count, jobs, () => reader.number("the duration"));
  return Array.from({ length: jobs }, (_, job) => ({
    line: rows[0].line,
    operations: rows.map(({ cells }, index) => ({ machine: machines.name(index + 1), delay: cells[job] })),
  }));
}

function readJobRows(reader: NumberReader, jobs: number, machines: Machines): Job[] {
  const rows = readTable(reader, "job", jobs, machines.count, () => reader.number("the duration"));
  return rows.map(({ line, cells }) => ({
    line,
    operations: cells.map((delay, index) => ({ machine: machines.name(index + 1), delay })),
  }));
}

function readTwoTables(reader: NumberReader, jobs: number, machines: Machines): Job[] {
  const times = readTable(reader, "job", jobs, machines.count, () => reader.number("the duration"));
  const routes = readTable(reader, "the machines of job", jobs, machines.count, () => machines.read(reader));
  return routes.map(({ line, cells }, job) => ({
    line,
    operations: cells.map((machine, step) => ({ machine, delay: times[job].cells[step] })),
  }));
}

/** A table may have a heading. `noun` says what a row holds. */
function readTable<Cell>(
  reader: NumberReader,
  noun: string,
  height: number,
  width: number,
  readCell: () => Cell,
): Row<Cell>[] {
  return Array.from({ length: height }, (_, row) => {
    const what = `${noun} ${row + 1} of ${height}`;
    reader.nextLine(what);
    if (row === 0 && HEADING.test(reader.line.content)) reader.skipLine(what);
    return { line: reader.line, cells: Array.from({ length: width }, readCell) };
  });
}
