// Every task takes the start that is cheapest for it under a tariff, as if it had no rivals.

import type { Plan, Way } from "../../../wasm/plan.js";
import { isOpen, minOf, openWaysOf, sumOf } from "../queries.js";
import type { Choice } from "./meters.js";
import type { Tariff } from "./tariff.js";

/** A task's best launch in each cell from `first` on. */
interface Table {
  task: number;
  first: number;
  /** With the best of its predecessors. Once filled, an entry is the best up to that cell. */
  prices: Float64Array;
  cells: Int32Array;
  starts: Float64Array;
  ways: Int32Array;
  /** Each keeps its link to one successor only, so the links form trees. `lead` is in cells. */
  predecessors: { table: Table; lead: number }[];
  isRoot: boolean;
}

export class Solo {
  /** By task: what it chose last. */
  readonly starts: Float64Array;
  readonly runs: Float64Array;
  private readonly tables: Table[];

  /** `weight` is 1 to count the first objective, and 0 to count the tolls alone. */
  constructor(
    private readonly plan: Plan,
    private readonly choices: readonly Choice[][],
    private readonly tariff: Tariff,
    private readonly weight: number,
  ) {
    this.starts = new Float64Array(plan.tasks.length);
    this.runs = this.starts.slice();
    const known = new Map<number, Table>();
    const runsOnce = (task: number): boolean => plan.tasks[task].least === 1 && plan.tasks[task].most === 1;
    for (const task of plan.order.filter((each) => plan.tasks[each].most > 0)) {
      const table = this.tableOf(task);
      for (const link of runsOnce(task) ? plan.tasks[task].before : []) {
        const before = known.get(link.task);
        if (!before?.isRoot || !runsOnce(link.task)) continue;
        const cycles = link.lag + minOf(openWaysOf(plan, link.task), ({ delay }) => delay);
        table.predecessors.push({ table: before, lead: Math.floor(cycles / tariff.width) });
        before.isRoot = false;
      }
      known.set(task, table);
    }
    this.tables = [...known.values()];
  }

  /** The sum of the best prices, and of their sizes. The launches are counted on the tariff's meters. */
  choose(): { total: number; size: number } {
    let [total, size] = [0, 0];
    for (const table of this.tables) this.fill(table);
    for (const root of this.tables) {
      if (!root.isRoot) continue;
      const { least, most } = this.plan.tasks[root.task];
      const price = root.prices[root.prices.length - 1];
      const runs = price < 0 ? most : least;
      this.runs[root.task] = runs;
      if (runs === 0) continue;
      total += runs * price;
      size += runs * Math.abs(price);
      if (Number.isFinite(total)) this.launch(root, runs);
    }
    return { total, size };
  }

  private tableOf(task: number): Table {
    const ways = openWaysOf(this.plan, task);
    const first = this.cellOf(minOf(ways, ({ earliest }) => earliest));
    const size = 1 + this.cellOf(-minOf(ways, ({ latest }) => -latest)) - first;
    const [prices, starts] = [new Float64Array(size), new Float64Array(size)];
    return {
      task,
      first,
      prices,
      starts,
      cells: new Int32Array(size),
      ways: new Int32Array(size),
      predecessors: [],
      isRoot: true,
    };
  }

  private cellOf(cycle: number): number {
    return Math.min(this.tariff.cells, Math.floor(cycle / this.tariff.width));
  }

  /** The place in a predecessor's table of the last cell that it may take; -1 if there is none. */
  private placeBefore({ table, lead }: Table["predecessors"][number], cell: number): number {
    const last = table.prices.length - 1;
    return cell === this.tariff.cells ? last : Math.max(-1, Math.min(last, cell - lead - table.first));
  }

  private fill(table: Table): void {
    const { prices, cells, first } = table;
    const { firstWay, endWay } = this.plan.tasks[table.task];
    prices.fill(Infinity);
    for (let way = firstWay; way < endWay; way++) if (isOpen(this.plan.ways[way])) this.tryWay(table, way);
    for (const before of table.predecessors) {
      for (let at = 0; at < prices.length; at++) {
        const place = this.placeBefore(before, first + at);
        prices[at] += place < 0 ? Infinity : before.table.prices[place];
      }
    }
    for (let at = 0; at < prices.length; at++) {
      cells[at] = at > 0 && prices[at - 1] <= prices[at] ? cells[at - 1] : at;
      prices[at] = prices[cells[at]];
    }
  }

  /** A price is concave between the starts at which the launch meets a cell's edge or its due date. */
  private tryWay(table: Table, index: number): void {
    const way = this.plan.ways[index];
    const { width, cells } = this.tariff;
    const last = Math.min(way.latest, Math.max(way.earliest, cells * width));
    const isCoarse = width > this.plan.grid;
    const tryStart = (start: number): void => {
      const price = this.priceAt(way, this.choices[index], start);
      const at = this.cellOf(start) - table.first;
      // A start on an edge stands for those just before it too.
      const from = isCoarse && start > way.earliest && start % width === 0 ? at - 1 : at;
      for (let place = from; place <= at; place++) {
        if (price >= table.prices[place]) continue;
        table.prices[place] = price;
        table.starts[place] = start;
        table.ways[place] = index;
      }
    };
    tryStart(way.earliest);
    if (last === way.earliest) return;
    for (const span of isCoarse ? spansOf(this.choices[index], width) : [0]) {
      const first = (Math.floor((way.earliest + span) / width) + 1) * width - span;
      for (let start = first; start < last; start += width) tryStart(start);
    }
    tryStart(last);
    const due = this.plan.tasks[way.task].due - way.delay;
    if (isCoarse && due > way.earliest && due < last) tryStart(due);
  }

  private priceAt(way: Way, choices: readonly Choice[], start: number): number {
    const { origin, due, lateWeight } = this.plan.tasks[way.task];
    const { flow, late } = this.plan.objectives[0];
    const end = start + way.delay;
    let price =
      this.weight * (way.costs[0] + flow * (end - origin) + late * lateWeight * Math.max(0, end - due));
    for (let at = 0; at < choices.length; at++) price += this.tariff.priceOf(choices[at], start);
    return price;
  }

  private launch(root: Table, runs: number): void {
    const pending = [{ table: root, place: root.prices.length - 1 }];
    for (const { table, place } of pending) {
      const at = table.cells[place];
      this.starts[table.task] = table.starts[at];
      this.runs[table.task] = runs;
      for (const choice of this.choices[table.ways[at]]) this.tariff.priceOf(choice, table.starts[at], runs);
      for (const before of table.predecessors)
        pending.push({ table: before.table, place: this.placeBefore(before, table.first + at) });
    }
  }
}

/** 0, and by how much the charges outlast a whole number of cells. */
function spansOf(choices: readonly Choice[], width: number): number[] {
  const spans = [0];
  for (const { options } of choices) {
    for (const { charges } of options)
      for (const { span } of charges) if (!spans.includes(span % width)) spans.push(span % width);
  }
  return spans;
}

/** The work of one `choose` with cells of this width. */
export function workToChoose(
  { ways, grid }: Plan,
  choices: readonly Choice[][],
  width: number,
  end: number,
): number {
  return sumOf([...ways.keys()], (index) => {
    const { earliest, latest } = ways[index];
    const starts = 1 + ((width > grid ? 2 : 1) * Math.max(0, Math.min(latest, end) - earliest)) / width;
    const charges = sumOf(choices[index], ({ count, options }) => options.length * (1 + 0.2 * count));
    return 40 + (starts + 1) * (2 + 1.4 * charges);
  });
}
