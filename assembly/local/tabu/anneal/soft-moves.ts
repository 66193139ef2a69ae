// The moves of a pass of annealing. Each is judged by the soft length of the paths that it touches.

import { Ints, newInts } from "../../../common/memory";
import { randomBelow } from "../../../common/random";
import { spend } from "../../../common/work";
import { Machine } from "../graph/machine";
import { Node } from "../graph/node";
import { form, machines, setMode } from "../graph/shop";
import { SoftPaths } from "./soft-paths";

const QUANTILES = 256;

export class SoftMoves {
  /** A move is charged so many times the duration that it adds. */
  thrift: f32 = 0;
  /** Quantiles of the loss that the Metropolis rule lets pass. */
  private tolerances: Ints = newInts(QUANTILES);

  constructor(private paths: SoftPaths) {}

  /** `temperature` is a part of the mean length of a task. */
  setTemperature(temperature: f64): void {
    const scale = temperature * this.paths.meanLength;
    for (let i = 0; i < QUANTILES; i++) this.tolerances[i] = <i32>(-scale * Math.log((i + 0.5) / QUANTILES));
    spend(10 * QUANTILES);
  }

  /** True if `behind`, the next on its machine, now comes before `node`. Both need fresh releases. */
  trySwap(node: Node, behind: Node): bool {
    const paths = this.paths;
    const machine = node.machine!;
    const path = paths.after(node.release, paths.along(node), node.length);
    const startBehind = paths.merge(behind.release, path + paths.units(behind.changeover));
    const now = paths.merge(path + node.mirror.release, startBehind + behind.mirror.path);

    const lead = paths.after(behind.release, paths.across(machine, node.neighbour, behind), behind.length);
    const start = paths.merge(node.release, lead + paths.units(machine.changeover(behind, node)));
    const rest = paths.across(machine, behind.mirror.neighbour, node.mirror);
    const tail = paths.after(node.mirror.release, rest, node.length);
    spend(30);
    if (!this.accepts(paths.merge(lead + behind.mirror.release, start + tail) - now)) return false;
    machine.join(node.neighbour, behind);
    machine.insert(node, behind);
    node.mirror.path = tail;
    return true;
  }

  /** True if the task has gone to the front of another machine. Both modes must hold one machine each. */
  tryOtherMode(node: Node): bool {
    const modes = form.tasks[node.operation.index].modes;
    const modeIndex = randomBelow(modes.length);
    const mode = modes[modeIndex];
    const machine = node.machine;
    spend(50);
    if (!machine || node.sibling !== null || mode.demands.length !== 1) return false;
    const other = machines[mode.demands[0].resource];
    if (other === machine || !this.accepts(this.lossOf(node, other, mode.duration))) return false;
    machine.join(node.neighbour, node.next);
    setMode(node.operation, modeIndex);
    other.insert(node, other.lastFixed);
    return true;
  }

  @inline private accepts(loss: i32): bool {
    return loss < this.tolerances[randomBelow(QUANTILES)];
  }

  /** What is lost if the task of `node` goes to the front of `other`, where it takes `cycles`. */
  private lossOf(node: Node, other: Machine, cycles: i32): i32 {
    const paths = this.paths;
    const before = other.lastFixed;
    const beyond = before.mirror.neighbour;
    const row = other.rowOf(form.tasks[node.operation.index].family);
    const here = paths.merge(node.release, paths.along(node)) + node.mirror.path;
    const there = before.path + paths.along(before.mirror);

    const path = paths.after(node.release, before.path + paths.units(other.towards(before, row)), cycles);
    const rest = paths.merge(node.mirror.release, beyond.path + paths.units(other.towards(beyond, row)));
    const closed = paths.across(node.machine!, node.neighbour, node.next) + node.mirror.neighbour.path;
    const charge = <i32>(this.thrift * <f32>paths.units(cycles - node.length));
    return paths.merge(path + rest, closed) - paths.merge(here, there) + charge;
  }
}
