// Follows each trouble back through the genes that it waited for, so that moves can aim at those.

import { spend } from "../../common/work";
import { Gene, Genome } from "./genome";
import { tasks } from "./plan";

/** How far back in the list a cause is looked for. */
const REACH = 48;

export function findCauses(genome: Genome): void {
  for (let position = 0; position < genome.size; position++) genome.at(position).isCause = false;
  for (let position = genome.size - 1; position >= 0; position--) {
    const gene = genome.at(position);
    if (!gene.troubled && !gene.isCause) continue;
    const cause = causeOf(genome, position);
    if (cause >= 0) genome.at(cause).isCause = true;
  }
  spend(3 * genome.size);
}

/** The last to end before it, among its rivals if it had to wait, and else among its predecessors. */
function causeOf(genome: Genome, position: i32): i32 {
  const gene = genome.at(position);
  const hasWaited = gene.start > gene.ready;
  let cause = -1;
  let end: f64 = hasWaited ? gene.ready : 0;
  let at = position - 1;
  for (; at >= max(0, position - REACH) && end < gene.start; at--) {
    const other = genome.at(at);
    if (other.frontier <= end || other.frontier > gene.start) continue;
    if (!(hasWaited ? competes(other, gene) : precedes(other, gene))) continue;
    cause = at;
    end = other.frontier;
  }
  spend(15 + 2 * (position - at));
  return cause;
}

export function competes(first: Gene, second: Gene): bool {
  return (first.usedLevels & second.usedLevels) !== 0 || (first.usedResources & second.wantedResources) !== 0;
}

function precedes(first: Gene, second: Gene): bool {
  const links = tasks[second.task].before;
  for (let i = 0; i < links.length; i++) if (links[i].task === first.task) return true;
  return false;
}

/** Whether an earlier start is both wanted and within reach. */
export function isUrgent(gene: Gene): bool {
  return (gene.troubled || gene.isCause) && gene.start > gene.ready;
}
