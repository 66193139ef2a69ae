// Genomes for the search to start from. They wait in a queue, and each is tried in every manner that can matter.

import { Floats } from "../../common/memory";
import { Agenda, orderWay } from "./agenda";
import { bitOf, CHOOSY, DIRECT, Genome, HASTY, THRIFTY } from "./genome";
import { levels, mayPay, taskOrder, tasks, ways } from "./plan";
import { entryCount, entryCounts, entryPicks, entryStarts, entryWays, optionAt } from "./schedule";

/** Decoding looks through a whole weave for each lot. */
const MAX_WOVEN = 64;

export class Drafts {
  private agenda: Agenda = new Agenda();
  private manners: Array<i32> = usefulManners();
  /** Nothing is ever freed, so the genomes are used again once all have been tried. */
  private queue: Array<Genome> = [];
  private size: i32 = 0;
  private tried: i32 = 0;
  private scratch: Genome = new Genome(0);

  get isEmpty(): bool {
    return this.tried === this.size * this.manners.length;
  }

  next(): Genome {
    const draft = this.queue[this.tried / this.manners.length];
    const manner = this.manners[this.tried++ % this.manners.length];
    for (let at = 0; at < draft.size; at++) draft.at(at).manner = manner;
    return draft;
  }

  /** From what the plan asks for alone. */
  addFirst(): void {
    const agenda = this.agenda;
    const duties = agenda.duties;
    const earners = agenda.earners;
    this.begin().add(duties).add(earners).add(agenda.feeders);
    if (!isSameList(duties, agenda.hardDuties))
      this.begin().add(agenda.hardDuties).add(earners).add(agenda.feeders);
    if (earners.size > 1) this.begin().add(duties).weave(earners).add(agenda.feeders);
    if (earners.size > 0) this.begin().add(duties).add(agenda.feeders);
    if (seriesIn(duties) > 1) this.begin().weave(duties).add(earners).add(agenda.feeders);
    if (agenda.feeders.size === 0) return;
    this.scratch.size = 0;
    for (let at = 0; at < taskOrder.length; at++) {
      const task = <i32>taskOrder[at];
      if (tasks[task].least > 0) this.scratch.insert(this.scratch.size, task, tasks[task].least);
    }
    this.addOutright(this.scratch);
  }

  /** From launches by way that balance in total, whatever their times. */
  addCounts(counts: Floats): void {
    const agenda = this.agenda;
    const first = this.isEmpty ? 0 : this.size;
    const paying = this.ordersFor(counts, true);
    this.begin().add(agenda.duties).weave(paying).add(agenda.earners).add(agenda.feeders);
    if (paying.size > 1)
      this.begin().add(agenda.duties).addReversed(paying).add(agenda.earners).add(agenda.feeders);
    if (seriesIn(this.ordersFor(counts, false)) > 0) this.addOutright(this.scratch);
    for (let at = first; at < this.size; at++) {
      for (let way = 0; way < counts.length; way++) this.queue[at].shunned[way] = counts[way] === 0 ? 1 : 0;
    }
  }

  /** From the schedule in the state, launch by launch: once free to start earlier, and once not. */
  addSchedule(): void {
    for (let isPinned = 0; isPinned < 2; isPinned++) {
      const draft = this.begin().last;
      for (let entry = 0; entry < entryCount(); entry++) {
        const way = ways[entryWays[entry]];
        if (tasks[way.task].isDemand) continue;
        const gene = draft.insert(draft.size, way.task, entryCounts[entry]);
        gene.way = entryWays[entry];
        gene.lot = gene.count;
        gene.release = isPinned || way.slides ? entryStarts[entry] : 0;
        gene.avoided = way.pickCount > 0 ? ~0 : 0;
        for (let i = 0; i < way.pickCount; i++)
          gene.avoided &= ~bitOf(optionAt(entryPicks[entry] + i).resource);
      }
      this.addSeries(this.agenda.duties).addSeries(this.agenda.earners).addSeries(this.agenda.feeders);
    }
  }

  /** Makers first. */
  private ordersFor(counts: Floats, mustPay: bool): Genome {
    this.scratch.size = 0;
    for (let at = 0; at < taskOrder.length; at++) {
      const task = tasks[<i32>taskOrder[at]];
      for (let way = task.firstWay; way < task.endWay; way++) {
        if (counts[way] > 0 && (!mustPay || mayPay(ways[way]))) orderWay(this.scratch, way, counts[way]);
      }
    }
    return this.scratch;
  }

  /** Every launch is ordered outright: in step with one another, and stage by stage. */
  private addOutright(orders: Genome): void {
    this.begin().weave(orders).add(this.agenda.demands).add(this.agenda.earners);
    for (let at = 0; at < orders.size; at++) orders.at(at).lot = orders.at(at).count;
    this.begin().add(orders).add(this.agenda.demands).add(this.agenda.earners);
  }

  private get last(): Genome {
    return this.queue[this.size - 1];
  }

  private begin(): Drafts {
    if (this.isEmpty) this.size = this.tried = 0;
    if (this.size++ === this.queue.length) this.queue.push(new Genome(ways.length));
    this.last.size = 0;
    this.last.shunned.fill(0);
    return this;
  }

  private add(orders: Genome): Drafts {
    for (let at = 0; at < orders.size; at++) this.last.append(orders.at(at));
    return this;
  }

  private addReversed(orders: Genome): Drafts {
    for (let at = orders.size - 1; at >= 0; at--) this.last.append(orders.at(at));
    return this;
  }

  private addSeries(orders: Genome): Drafts {
    for (let at = 0; at < orders.size; at++) {
      const task = tasks[orders.at(at).task];
      if (task.most > 1 || task.isDemand) this.last.append(orders.at(at));
    }
    return this;
  }

  private weave(orders: Genome): Drafts {
    for (let at = 0; at < orders.size; at++) this.last.append(orders.at(at)).woven = at % MAX_WOVEN > 0;
    return this;
  }
}

function seriesIn(orders: Genome): i32 {
  let count = 0;
  for (let at = 0; at < orders.size; at++) if (orders.at(at).count > 1) count++;
  return count;
}

function isSameList(a: Genome, b: Genome): bool {
  for (let at = 0; at < a.size; at++) if (a.at(at).task !== b.at(at).task) return false;
  return true;
}

function usefulManners(): Array<i32> {
  let hasRivalMakers = false;
  let hasPrices = false;
  for (let level = 0; level < levels.length; level++)
    if (levels[level].makers.length > 1) hasRivalMakers = true;
  for (let way = 0; way < ways.length; way++) {
    const picks = ways[way].picks;
    for (let p = 0; p < picks.length; p++) {
      for (let i = 0; i < picks[p].options.length; i++) if (picks[p].options[i].price > 0) hasPrices = true;
    }
  }
  const manners = [HASTY];
  if (hasRivalMakers || ways.length > tasks.length) manners.push(CHOOSY);
  if (hasPrices) manners.push(THRIFTY);
  if (hasRivalMakers) manners.push(DIRECT);
  return manners;
}
