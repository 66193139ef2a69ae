/**
 * What the tasks do to one stock, at least and at most, whichever of its processes each one takes.
 * It has an entry for each task that touches the stock, and is filled anew for every stock.
 */
export class Account {
  entries = 0;
  /** The stock never rises above this. */
  supply = 0;
  /** No more than this is ever taken from it. */
  demand = 0;
  /** By entry, as are those below. */
  readonly tasks: Int32Array;
  readonly leastNeeds: Float64Array;
  readonly mostNeeds: Float64Array;
  /** A gain is what a launch gives beyond what it took. */
  readonly leastGains: Float64Array;
  readonly mostGains: Float64Array;
  /** How many of the task's processes touch the stock. */
  private readonly processes: Int32Array;

  constructor(tasks: number) {
    this.tasks = new Int32Array(tasks);
    this.processes = new Int32Array(tasks);
    this.leastNeeds = new Float64Array(tasks);
    this.mostNeeds = new Float64Array(tasks);
    this.leastGains = new Float64Array(tasks);
    this.mostGains = new Float64Array(tasks);
  }

  open(initial: number): void {
    this.entries = 0;
    this.supply = initial;
    this.demand = 0;
  }

  /** Records one process. Those of a task come in a row. */
  record(task: number, need: number, gain: number): void {
    const isNew = this.entries === 0 || this.tasks[this.entries - 1] !== task;
    const entry = isNew ? this.entries++ : this.entries - 1;
    this.tasks[entry] = task;
    this.processes[entry] = isNew ? 1 : this.processes[entry] + 1;
    this.leastNeeds[entry] = isNew ? need : Math.min(this.leastNeeds[entry], need);
    this.mostNeeds[entry] = isNew ? need : Math.max(this.mostNeeds[entry], need);
    this.leastGains[entry] = isNew ? gain : Math.min(this.leastGains[entry], gain);
    this.mostGains[entry] = isNew ? gain : Math.max(this.mostGains[entry], gain);
  }

  /** `choices` has each task's processes, of which some may leave the stock alone. */
  close(choices: readonly (readonly number[])[]): void {
    for (let entry = 0; entry < this.entries; entry++) {
      this.supply += this.mostGains[entry];
      this.demand += this.mostNeeds[entry];
      if (this.processes[entry] === choices[this.tasks[entry]].length) continue;
      this.leastNeeds[entry] = this.leastGains[entry] = 0;
    }
  }

  /** The entries that have a positive quantity in `quantities`. */
  entriesWith(quantities: Float64Array): number[] {
    const found: number[] = [];
    for (let entry = 0; entry < this.entries; entry++) if (quantities[entry] > 0) found.push(entry);
    return found;
  }
}
