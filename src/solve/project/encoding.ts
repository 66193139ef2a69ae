import {
  atLeast,
  atMost,
  Constraints,
  constant,
  negated,
  type Span,
  type Term,
} from "../../wasm/constraints.js";
import { BUDGET, type Mode, type Project, type Task, ticksOf, type Use } from "../../wasm/project.js";
import type { Placement } from "../../wasm/project-engine.js";

interface TaskTerms {
  start: Term;
  end: Term;
  /** By mode: 1 when it is taken. Empty for a task with one mode. */
  flags: Term[];
}

/** A project as constraints, with time in ticks. */
export class Encoding {
  readonly constraints = new Constraints();
  readonly end: Term;
  private readonly terms: TaskTerms[] = [];
  /** By variable: its value in a schedule that is listed by task. */
  private readonly readers: ((byTask: Placement[]) => number)[] = [() => 0];

  /** The schedules that end from tick `earliest` to tick `latest`. */
  constructor(
    private readonly project: Project,
    private readonly ticks: number,
    earliest: number,
    private readonly latest: number,
  ) {
    this.end = this.variable(earliest, latest, () => latest);
    for (const task of project.tasks) this.addTask(task);
    const hasSuccessor = new Set(project.tasks.flatMap(({ predecessors }) => predecessors));
    this.terms.forEach(({ end }, task) => {
      if (!hasSuccessor.has(task)) this.constraints.sumAtMost(end, constant(0), this.end);
    });
    for (const resource of project.resources.keys()) this.addResource(resource);
  }

  toValues(schedule: readonly Placement[]): number[] {
    const byTask = schedule.toSorted((a, b) => a.task - b.task);
    return this.readers.map((read) => read(byTask));
  }

  toSchedule(values: Int32Array): Placement[] {
    const read = ({ view }: Term): number => values[view >> 1];
    return this.terms
      .map(({ start, flags }, task) => ({
        task,
        mode: Math.max(0, flags.findIndex(read)),
        tick: read(start),
      }))
      .sort((a, b) => a.tick - b.tick)
      .map(({ task, mode, tick }) => ({ task, mode, cycle: Math.floor(tick / this.ticks) }));
  }

  private variable(low: number, high: number, read: (byTask: Placement[]) => number): Term {
    this.readers.push(read);
    return this.constraints.variable(low, high);
  }

  private addTask({ modes, predecessors }: Task): void {
    const { constraints, ticks, latest } = this;
    const task = this.terms.length;
    const durations = modes.map((mode) => ticksOf(this.project, mode, ticks));
    const start = this.variable(0, latest, (byTask) => byTask[task].cycle * ticks);
    const terms = { start, end: { ...start, offset: durations[0] }, flags: this.addFlags(task, modes) };
    this.terms.push(terms);
    if (durations.some((duration) => duration !== durations[0])) {
      const duration = this.byMode(task, durations);
      terms.end = this.variable(
        0,
        latest,
        (byTask) => byTask[task].cycle * ticks + durations[byTask[task].mode],
      );
      constraints.sumAtMost(start, duration, terms.end);
      constraints.sumAtMost(terms.end, negated(duration), start);
    }
    for (const other of predecessors) constraints.sumAtMost(this.terms[other].end, constant(0), start);
  }

  private addFlags(task: number, modes: Mode[]): Term[] {
    if (modes.length === 1) return [];
    const flags = modes.map((_, mode) => this.variable(0, 1, (byTask) => Number(byTask[task].mode === mode)));
    this.constraints.forbid(flags.map((flag) => atMost(flag, 0)));
    flags.forEach((flag, mode) => {
      for (const other of flags.slice(0, mode))
        this.constraints.forbid([atLeast(flag, 1), atLeast(other, 1)]);
    });
    return flags;
  }

  /** A term that takes the value of whichever mode the task does. */
  private byMode(task: number, values: number[]): Term {
    const [low, high] = [Math.min(...values), Math.max(...values)];
    if (low === high) return constant(low);
    const term = this.variable(low, high, (byTask) => values[byTask[task].mode]);
    this.tieFromBelow(this.terms[task].flags, term, values);
    this.tieFromBelow(
      this.terms[task].flags,
      negated(term),
      values.map((value) => -value),
    );
    return term;
  }

  /** The term is at least the value of the mode taken, and so at least the least of the modes left. */
  private tieFromBelow(flags: Term[], term: Term, values: number[]): void {
    values.forEach((value, mode) => {
      const lower = flags.filter((_, other) => values[other] < value);
      if (lower.length === 0) return;
      this.constraints.forbid([atMost(term, value - 1), atLeast(flags[mode], 1)]);
      if (values.indexOf(value) < mode) return;
      this.constraints.forbid([atMost(term, value - 1), ...lower.map((flag) => atMost(flag, 0))]);
    });
  }

  /**
   * Every kind of resource becomes a shared capacity. What a task keeps, it holds for ever. What it
   * gains is part of the capacity from the outset, and held back until the task has ended.
   */
  private addResource(resource: number): void {
    const [dawn, dusk] = [constant(-1), constant(this.latest + 1)];
    const spans: (Span & { size: number })[] = [];
    let { capacity, kind } = this.project.resources[resource];
    this.project.tasks.forEach(({ modes }, task) => {
      const uses = modes.map((mode) => mode.uses.find((use) => use.resource === resource));
      const amounts = (measure: (use: Use) => number): number[] =>
        uses.map((use) => Math.max(0, use ? measure(use) : 0));
      const hold = (start: Term, end: Term, demands: number[]): void => {
        const size = Math.max(...demands);
        if (size > 0) spans.push({ start, end, demand: this.byMode(task, demands), size });
      };
      const { start, end } = this.terms[task];
      const gains = amounts(({ need, result }) => result - need);
      const mostGain = Math.max(...gains);
      capacity += mostGain;
      hold(
        start,
        end,
        amounts(({ need, result }) => Math.min(need, result)),
      );
      hold(
        kind === BUDGET ? dawn : start,
        dusk,
        amounts(({ need, result }) => need - result),
      );
      hold(dawn, end, gains);
      hold(
        dawn,
        dusk,
        gains.map((gain) => mostGain - gain),
      );
    });
    // A failure is explained without the first spans that it can spare, so the small ones go first.
    this.constraints.share(
      capacity,
      spans.sort((a, b) => a.size - b.size),
    );
  }
}
