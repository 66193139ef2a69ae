import type { Resource } from "../../model/plan.js";
import type { Hold, Holder } from "../holders.js";
import { pausedCycles, type Run } from "../runs.js";
import type { Schedule } from "../schedule.js";
import { clip, plural, someOf } from "../wording.js";
import { closuresOf } from "./closures.js";
import type { Bar, Closed, Gantt, Row, Series, Task } from "./data.js";
import { type Piece, pauseMarks, turnMarks } from "./marks.js";
import { toLoad } from "./series.js";
import { countSpans, spansOf } from "./spans.js";
import { stack } from "./stack.js";
import type { TimeAxis } from "./time-axis.js";

const MOST_ROWS = 400;
/** For each of the two views. */
const MOST_BARS = 10_000;
const MOST_LOAD_POINTS = 20_000;
const MOST_CLOSURES = 10_000;
const LOAD_POINTS_A_ROW = 1200;

type Line = Pick<Holder, "name" | "holds" | "resource"> & { due?: number; colour?: number };

export function chartGantt(schedule: Schedule, holders: Holder[], axis: TimeAxis, detail: number): Gantt {
  const builder = new RowBuilder(schedule, axis, detail);
  const byProcess = builder.rows(processLines(schedule));
  const byResource = builder.rows(holders.slice(0, MOST_ROWS));
  return { tasks: builder.tasks, byProcess, byResource };
}

/** A line for each launched process, or for each few of them where they are too many. */
function processLines({ colours, byProcess }: Schedule): Line[] {
  const processes = [...colours.keys()];
  const size = Math.ceil(processes.length / MOST_ROWS);
  const lines: Line[] = [];
  for (let first = 0; first < processes.length; first += size) {
    const group = processes.slice(first, first + size);
    const runs = group.flatMap((process) => byProcess.get(process) ?? []);
    const holds = runs.map((run) => ({ run, units: run.count }));
    const [{ name, due }] = group;
    if (group.length === 1) lines.push({ name, holds, due: due?.cycle, colour: colours.get(group[0]) });
    else lines.push({ name: `${clip(name, 40)} + ${plural(group.length - 1, "other")}`, holds });
  }
  return lines;
}

class RowBuilder {
  readonly tasks: Task[] = [];
  private readonly taskIndex = new Map<string, number>();
  private readonly closedByName: Map<string, Closed[] | undefined>;

  constructor(
    private readonly schedule: Schedule,
    private readonly axis: TimeAxis,
    private readonly detail: number,
  ) {
    const shown = (schedule.model.resources ?? []).slice(0, MOST_ROWS);
    this.closedByName = new Map(
      shown.map((resource) => [resource.name, this.closed(resource, MOST_CLOSURES / shown.length)]),
    );
  }

  rows(lines: Line[]): Row[] {
    const { axis, detail } = this;
    const sizes = lines.map(({ holds }) =>
      holds.reduce((sum, { run }) => sum + countSpans(run, run.duration, axis), 0),
    );
    const tooMany = firstOverBudget(sizes, MOST_BARS * detail);
    const points = Math.ceil(Math.min(LOAD_POINTS_A_ROW, MOST_LOAD_POINTS / lines.length) * detail) + 3;
    return lines.map(({ name, holds, resource, due, colour }, index) => {
      const drawn = sizes[index] < tooMany;
      // Bars are stacked up to the peak, so theirs has to be exact, not sampled.
      const { load, peak: most } = this.load(holds, drawn ? LOAD_POINTS_A_ROW : points);
      const peak = Math.max(1, resource?.capacity ?? 1, most);
      const pieces = drawn ? this.pieces(holds, peak) : undefined;
      const marks = pieces && [
        ...pauseMarks(pieces, (held) => this.closedByName.get(held) ?? []),
        ...(resource ? turnMarks(resource, pieces, peak, axis) : []),
      ];
      return {
        name: clip(name),
        peak,
        bars: pieces?.map((piece) => this.bar(piece)) ?? [],
        marks: marks?.length ? marks : undefined,
        load: pieces ? undefined : { ...load, colour },
        closed: resource && this.closedByName.get(name),
        due: due !== undefined && due >= 0 && due <= axis.end ? axis.toX(due) : undefined,
      };
    });
  }

  /** A launch that takes no time holds nothing. */
  private load(holds: Hold[], points: number): { load: Series; peak: number } {
    const steps = holds.flatMap(({ run: { cycle, every, times, duration }, units }) => [
      { cycle, every, times, change: units },
      { cycle: cycle + duration, every, times, change: -units },
    ]);
    return toLoad(steps, this.axis, points);
  }

  private pieces(holds: Hold[], peak: number): (Piece & { held: number })[] | undefined {
    const blocks = holds.flatMap(({ run, units }) =>
      spansOf(run, run.duration, this.axis).map((span) => ({ ...span, run, units, held: units })),
    );
    return stack(blocks, peak);
  }

  private bar({ x0, x1, level, units, run, cycle, held }: Piece & { held: number }): Bar {
    return [x0, x1, level, units, this.task(run), cycle, run.count, held];
  }

  private closed(resource: Resource, most: number): Closed[] | undefined {
    const closures = closuresOf(resource, this.axis.end);
    const size = closures.reduce((sum, closure) => sum + countSpans(closure, closure.length, this.axis), 0);
    if (size > most * this.detail) return undefined;
    return closures.flatMap((closure) =>
      spansOf(closure, closure.length, this.axis).map(
        ({ x0, x1 }): Closed => (closure.units ? [x0, x1, closure.units] : [x0, x1]),
      ),
    );
  }

  private task(run: Run): number {
    const { recipe, resources, duration } = run;
    const { process, mode } = recipe;
    const key = JSON.stringify([process.name, mode, resources, duration]);
    let index = this.taskIndex.get(key);
    if (index === undefined) {
      index = this.tasks.length;
      this.taskIndex.set(key, index);
      this.tasks.push({
        name: clip(process.name),
        duration,
        colour: this.schedule.colours.get(process) ?? 0,
        family: process.family && clip(process.family),
        paused: pausedCycles(run) || undefined,
        mode: mode && clip(mode),
        resources: someOf(resources) || undefined,
        due: process.due?.cycle,
      });
    }
    return index;
  }
}

/** The size from which rows no longer fit when the smallest are taken first. */
function firstOverBudget(sizes: number[], budget: number): number {
  let total = 0;
  for (const size of sizes.toSorted((a, b) => a - b)) {
    total += size;
    if (total > budget) return size;
  }
  return Infinity;
}
