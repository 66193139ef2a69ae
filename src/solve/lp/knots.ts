// Where the programme's grid has its knots: close to the present, and where prices change fastest.

/** The weight of a span's mere width: one that this plan does not use may matter to the next. */
const WIDTH_WEIGHT = 0.1;
/** The weight of being close to the present. */
const NEARNESS_WEIGHT = 0.3;
/** Halving a span divides its roughness by 4 where prices are smooth, and by 2 where they jump. */
const HALVING = 3;
/** How many reviews ahead a deadline gets its knots. */
const DEADLINE_SIGHT = 6;

/** The cycles between two neighbouring knots. */
interface Span {
  from: number;
  to: number;
  /** How much a plan may gain by the programme's not telling these cycles apart. */
  roughness: number;
}

export interface Spacing {
  /** The cycles from one review to the next. */
  stride: number;
  /** The least number of knots in that time. They thin out in proportion to the distance. */
  near: number;
  widest: number;
}

/** Knots are only ever added, which keeps the cuts of earlier grids exact on later ones. */
export class Knots {
  private spans: Span[];

  /** Prices jump after each of these, which takes two knots side by side. */
  private readonly deadlines: number[];

  /** `leads` are the least times in which the processes can serve a goal. */
  constructor(
    start: number,
    private readonly horizon: number,
    leads: readonly number[],
  ) {
    this.spans = [{ from: start, to: horizon, roughness: 1 }];
    this.deadlines = leads.map((lead) => horizon - lead);
  }

  get cycles(): number[] {
    return [this.spans[0].from, ...this.spans.map(({ to }) => to)];
  }

  /** Takes the roughness of each span from a solved programme. */
  measure(roughness: ArrayLike<number>): void {
    const { spans } = this;
    const total = spans.reduce((sum, _, at) => sum + roughness[at], 0);
    if (!(total > 0 && total < Infinity)) return;
    const length = this.horizon - spans[0].from;
    spans.forEach((span, at) => {
      const prior = ((span.to - span.from) / length) ** 2 * spans.length;
      span.roughness = roughness[at] / total + WIDTH_WEIGHT * prior;
    });
  }

  /** Drops the past, halves the spans that are too wide, and then the roughest `extra` times. */
  refine(now: number, { stride, near, widest }: Spacing, extra: number): void {
    const spans = this.spans.filter(({ to }) => to > now);
    spans[0].from = now;
    const isDue = ({ from, to }: Span): boolean =>
      from - now < DEADLINE_SIGHT * stride && this.deadlines.some((cycle) => from <= cycle && cycle < to);
    const urgency = (span: Span): number => {
      const { from, to, roughness } = span;
      const distance = from - now + stride;
      if (to - from < 2) return -1;
      if (isDue(span)) return Infinity;
      if (to - from > Math.min(widest, distance / near)) return Infinity;
      return roughness * (1 + (NEARNESS_WEIGHT * (this.horizon - now)) / distance);
    };
    for (const urgencies = spans.map(urgency); ; ) {
      const most = Math.max(...urgencies);
      if (most < 0 || (most < Infinity && extra-- < 1)) break;
      const at = urgencies.indexOf(most);
      const halves = this.split(spans[at], isDue(spans[at]));
      spans.splice(at, 1, ...halves);
      urgencies.splice(at, 1, ...halves.map(urgency));
    }
    this.spans = spans;
  }

  private split({ from, to, roughness }: Span, isDue: boolean): Span[] {
    const middle = Math.floor((from + to) / 2);
    const isCentral = (cycle: number): boolean => from < cycle && cycle < to;
    const jumps = this.deadlines.flatMap((cycle) => [cycle, cycle + 1]).filter(isCentral);
    const cycle = isDue ? jumps[0] : middle;
    return [
      { from, to: cycle, roughness: roughness / HALVING },
      { from: cycle, to, roughness: roughness / HALVING },
    ];
  }
}
