import type { Model, Process } from "../../model/model.js";

/** What a reader makes of a benchmark file. */
export interface Imported {
  model: Model;
  /** As the field calls it, such as `job shop`. */
  problem: string;
  /** Such as `10 jobs, 5 machines`. */
  size: string;
  /** A warning that its structure is that of another problem. What its title says takes the place of this. */
  doubt?: string;
  warnings?: string[];
}

/** Such as `1 job` or `3 jobs`. */
export function counted(count: number, one: string, several = `${one}s`): string {
  return `${count} ${count === 1 ? one : several}`;
}

/** A process that runs exactly once, and takes and gives no stock. */
export function taskProcess(name: string, delay: number): Process {
  return { name, needs: [], results: [], delay, runs: { min: 1, max: 1 } };
}

export function makespanModel(parts: Pick<Model, "processes" | "resources" | "constraints">): Model {
  return { stocks: [], goals: [{ minimize: "makespan" }], ...parts };
}
