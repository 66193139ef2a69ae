import type { Resource } from "../../model/plan.js";
import type { Cause } from "../faults.js";
import { SteadyWalk } from "../repeats/steady-walk.js";
import type { Train } from "../repeats/train.js";
import { broken } from "./jobs.js";
import { lastEnd, type Run, type Schedule, workOf } from "./runs.js";
import type { WorkingTime } from "./working-time.js";

/** A launch, or else a change in the resource's working time, across which no pattern may leap. */
interface Event extends Train {
  run: Run | undefined;
  family: number;
}

// The state: the last turn, and sums over all turns.
const [START, END, FAMILY, SETUP, SETUP_COST, WORK] = [0, 1, 2, 3, 4, 5];
const NONE = -1;

/** Follows a resource with set-ups or batches from turn to turn. A turn is one launch, or one batch. */
export class TurnWalk extends SteadyWalk<Event> {
  cause: Cause | undefined;
  /** Told of the cycles of set-up before the first repeat of each run. */
  onFirstLaunch: ((run: Run, setup: number) => void) | undefined;
  protected readonly state: number[];
  private readonly families: (string | undefined)[];
  private readonly time: WorkingTime;

  constructor(
    private readonly resource: Resource,
    runs: Run[],
    { jobs, effort }: Schedule,
  ) {
    const { name, setups } = resource;
    const families = setups?.families ?? [...new Set(runs.map(({ job }) => job.process.family))];
    const rows = new Map(families.map((family, row) => [family, row]));
    const time = jobs.workingTime([name]);
    const changes = setups?.delay && runs.some(({ times }) => times > 1) ? time.changes(lastEnd(runs)) : [];
    const eventOf = ({ cycle, rank, every, times }: Train, run?: Run): Event => {
      return { cycle, rank, every, times, run, family: rows.get(run?.job.process.family) ?? NONE };
    };
    super(
      [...changes.map((change) => eventOf(change)), ...runs.map((run) => eventOf(run, run))],
      effort.on(name),
    );
    this.state = [NONE, 0, (setups && rows.get(setups.initial)) ?? NONE, 0, 0, 0];
    this.families = families;
    this.time = time;
  }

  get setupCost(): number {
    return this.state[SETUP_COST];
  }

  /** The cycles in which it works, each batch counted once. */
  get work(): number {
    return this.state[WORK];
  }

  protected visit({ cycle, run, family }: Event): boolean {
    if (!run) return true;
    const { state } = this;
    const end = cycle + run.duration;
    const joins = cycle < state[END];
    this.cause = joins ? this.joinFault(cycle, end, family) : this.beginFault(cycle, family);
    if (this.cause) return false;
    if (!joins) this.begin(run, cycle, family);
    if (cycle === run.cycle) this.onFirstLaunch?.(run, state[SETUP]);
    return true;
  }

  private begin(run: Run, start: number, family: number): void {
    const { state } = this;
    state[SETUP] = this.fromTable("delay", family);
    state[SETUP_COST] += this.fromTable("cost", family);
    state[WORK] += workOf(run);
    state[START] = start;
    state[END] = start + run.duration;
    state[FAMILY] = family;
  }

  private joinFault(start: number, end: number, family: number): Cause | undefined {
    const { state, resource } = this;
    if (!resource.batch) return undefined;
    const batch = `the batch on ${resource.name} from cycle ${state[START]} to ${state[END]}`;
    if (start !== state[START] || end !== state[END])
      return broken("batch", `it runs from ${start} to ${end}, and overlaps ${batch}`);
    if (family === state[FAMILY]) return undefined;
    const [own, other] = [family, state[FAMILY]].map((row) => this.families[row] ?? "none");
    return broken("batch", `its family is ${own}, and that of ${batch} is ${other}`);
  }

  private beginFault(start: number, family: number): Cause | undefined {
    const { state } = this;
    const { name, batch, gap = 0 } = this.resource;
    if (batch && state[START] !== NONE && start < state[END] + gap)
      return broken("gap", `${name} rests for ${gap} cycles after the batch that ends at ${state[END]}`);
    const delay = this.fromTable("delay", family);
    const hasTime = start - delay >= state[END];
    if (delay === 0 || (hasTime && this.time.isUnbroken(start - delay, start + 1))) return undefined;
    const setup = `${name} needs ${delay} cycles to set up from ${this.families[state[FAMILY]]} to ${this.families[family]}`;
    const lack = hasTime
      ? "and does not work throughout those before this launch"
      : `and is free from cycle ${state[END]}`;
    return broken("setups", `${setup}, ${lack}`);
  }

  private fromTable(table: "delay" | "cost", family: number): number {
    const from = this.state[FAMILY];
    return from === NONE ? 0 : (this.resource.setups?.[table]?.[from][family] ?? 0);
  }
}
