// First orders of launches for the search to start from.

import { compareScores } from "../../run/score.js";
import type { Draft, Entry, Gene, Plan } from "../../wasm/plan.js";
import { otherOrders, urgencyOrder } from "./priorities.js";
import { isOpen, leastCosts, mayPay, openWaysOf, takersOf, waysOf } from "./queries.js";
import { linkOrder } from "./tighten/tighten.js";
import type { Leaning } from "./tolls/search.js";

/** The manners of assembly/plan/genome.ts. */
const [HASTY, CHOOSY, THRIFTY, DIRECT] = [0, 1, 2, 3];
const AS_MANY_AS_FIT = Number.MAX_SAFE_INTEGER;

type Order = Omit<Gene, "manner">;

export class Drafter {
  /** Required tasks and demands, most urgent first. */
  private readonly duties: Order[];
  private readonly dutiesIn: (order: number[]) => Order[];
  /** Required series that feed others. They come last, since their takers ask for them in step. */
  private readonly feeders: Order[];
  /** As many launches as fit of whatever pays, best first. */
  private readonly earners: Order[];
  private readonly manners: number[];

  constructor(private readonly plan: Plan) {
    const { tasks, ways } = plan;
    const takers = takersOf(plan);
    const feeds = (task: number): boolean =>
      waysOf(plan, task).some(({ effects }) =>
        effects.some(({ level, after }) => after > 0 && !plan.levels[level].soft && takers[level].length > 0),
      );
    const isFeeder = tasks.map(({ least }, task) => least > 1 && feeds(task));
    const required = (task: number): Order => ({ task, count: tasks[task].least });
    this.dutiesIn = (order) => order.filter((task) => tasks[task].least > 0 && !isFeeder[task]).map(required);
    this.duties = this.dutiesIn(urgencyOrder(plan, true));
    this.feeders = plan.order
      .filter((task) => isFeeder[task])
      .reverse()
      .map(required);
    this.earners = ways
      .flatMap((way, index) =>
        isOpen(way) && mayPay(plan, way) ? { index, costs: leastCosts(plan, way) } : [],
      )
      .sort((a, b) => compareScores(a.costs, b.costs))
      .map(({ index }) => this.launchesOf(index, AS_MANY_AS_FIT));
    const hasPrices = ways.some(({ picks }) =>
      picks.some(({ options }) => options.some(({ price }) => price > 0)),
    );
    const hasRivalMakers = plan.levels.some(({ makers }) => makers.length > 1);
    const hasRivalWays = hasRivalMakers || ways.length > tasks.length;
    this.manners = [
      HASTY,
      ...(hasRivalWays ? [CHOOSY] : []),
      ...(hasPrices ? [THRIFTY] : []),
      ...(hasRivalMakers ? [DIRECT] : []),
    ];
  }

  *first(): Generator<Draft> {
    const { duties, earners, feeders, plan } = this;
    yield* this.inEachManner(duties.concat(earners, feeders));
    for (const order of otherOrders(plan))
      yield* this.inEachManner(this.dutiesIn(order).concat(earners, feeders));
    if (earners.length > 1) yield* this.inEachManner(duties.concat(weave(earners), feeders));
    if (earners.length > 0) yield* this.inEachManner(duties.concat(feeders));
    if (duties.filter(({ count }) => count > 1).length > 1)
      yield* this.inEachManner(weave(duties).concat(earners, feeders));
    if (feeders.length > 0)
      yield* this.fromRuns(
        plan.order.map((task) => ({ task, count: plan.tasks[task].least })),
        [],
      );
  }

  /** From launches by way that balance in total, whatever their times. */
  *fromCounts(counts: ArrayLike<number>): Generator<Draft> {
    const { plan, duties, earners, feeders } = this;
    const shunned = [...plan.ways.keys()].filter((way) => counts[way] === 0);
    const orders = plan.order.flatMap((task) => {
      const { firstWay } = plan.tasks[task];
      return waysOf(plan, task).map((_, mode) => this.launchesOf(firstWay + mode, counts[firstWay + mode]));
    });
    const paying = orders.filter(
      ({ task, count }) => count > 0 && openWaysOf(plan, task).some((way) => mayPay(plan, way)),
    );
    yield* this.inEachManner(duties.concat(weave(paying), earners, feeders), shunned);
    if (paying.length > 1)
      yield* this.inEachManner(duties.concat(paying.reverse(), earners, feeders), shunned);
    if (orders.some(({ count }) => count > 1)) yield* this.fromRuns(orders, shunned);
  }

  /** In the order of the starts, the middles and the ends that the tasks lean to. */
  *fromLeaning({ starts, runs }: Leaning): Generator<Draft> {
    const { plan, duties, earners } = this;
    const isChosen = (task: number): boolean => plan.tasks[task].least > 0 || runs[task] > 0.5;
    const demands = duties.filter(({ task }) => plan.tasks[task].isDemand);
    const rest = earners.filter(({ task }) => !isChosen(task)).sort((a, b) => runs[b.task] - runs[a.task]);
    for (const part of [0.5, 0, 1]) {
      const keys = plan.tasks.map(({ firstWay }, task) => starts[task] + part * plan.ways[firstWay].delay);
      const orders = linkOrder(
        plan,
        plan.order.toSorted((a, b) => keys[a] - keys[b]),
      )
        .filter(isChosen)
        .map((task) => ({ task, count: Math.max(1, plan.tasks[task].least) }));
      yield* this.inEachManner(orders.concat(demands, rest));
    }
  }

  /** A schedule launch by launch. When `isPinned`, none starts earlier than it did. */
  fromEntries(entries: readonly Entry[], isPinned: boolean): Draft {
    const { ways, tasks } = this.plan;
    const genes = entries.map(({ cycle, way, count, resources }): Gene => {
      const avoided =
        resources.length > 0 ? resources.reduce((bits, resource) => bits & ~(1 << resource), -1) : 0;
      const release = isPinned || ways[way].slides ? cycle : 0;
      return { task: ways[way].task, way, count, lot: count, manner: HASTY, avoided, release };
    });
    const rest = this.duties
      .concat(this.earners, this.feeders)
      .filter(({ task }) => tasks[task].most > 1 || tasks[task].isDemand);
    return { genes: genes.concat(rest.map((order) => ({ ...order, manner: HASTY }))), shunned: [] };
  }

  /** Every launch is ordered outright, makers first: in step with one another, and stage by stage. */
  private *fromRuns(orders: Order[], shunned: number[]): Generator<Draft> {
    const runs = orders.filter(({ count }) => count > 0);
    const demands = this.duties.filter(({ task }) => this.plan.tasks[task].isDemand);
    const stages = runs.map((order) => ({ ...order, lot: order.count }));
    for (const list of [weave(runs), stages])
      yield* this.inEachManner(list.concat(demands, this.earners), shunned);
  }

  private *inEachManner(orders: Order[], shunned: number[] = []): Generator<Draft> {
    for (const manner of this.manners)
      yield { genes: orders.map((order) => ({ ...order, manner })), shunned };
  }

  private launchesOf(way: number, count: number): Order {
    const { task } = this.plan.ways[way];
    return { task, way, count: Math.min(count, this.plan.tasks[task].most) };
  }
}

/** The core looks through a whole weave for each lot. */
const MAX_WOVEN = 64;

function weave(orders: readonly Order[]): Order[] {
  return orders.map((order, at) => ({ ...order, woven: at % MAX_WOVEN > 0 }));
}
