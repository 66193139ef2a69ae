// Where the programme's grid has its knots: close to the present, and where prices change fastest.

/** The weight of a span's mere width: one that this plan does not use may matter to the next. */
const WIDTH_WEIGHT = 0.1;
/** The weight of being close to the present. */
const NEARNESS_WEIGHT = 0.3;
/** Halving a span divides its roughness by 4 where prices are smooth, and by 2 where they jump. */
const HALVING = 3;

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

  /** Prices jump where one of `leads` no longer fits in, which takes two knots side by side. */
  constructor(
    start: number,
    private readonly horizon: number,
    leads: readonly number[],
  ) {
    const inner = leads
      .flatMap((lead) => [horizon - lead, horizon - lead + 1])
      .filter((at) => at > start && at < horizon);
    const cycles = [...new Set([start, horizon, ...inner])].sort((a, b) => a - b);
    this.spans = cycles
      .slice(1)
      .map((to, at) => ({ from: cycles[at], to, roughness: (to - cycles[at]) ** 2 }));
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
    const urgency = ({ from, to, roughness }: Span): number => {
      const distance = from - now + stride;
      if (to - from < 2) return -1;
      if (to - from > Math.min(widest, distance / near)) return Infinity;
      return roughness * (1 + (NEARNESS_WEIGHT * (this.horizon - now)) / distance);
    };
    for (const urgencies = spans.map(urgency); ; ) {
      const most = Math.max(...urgencies);
      if (most < 0 || (most < Infinity && extra-- < 1)) break;
      const at = urgencies.indexOf(most);
      const halves = halve(spans[at]);
      spans.splice(at, 1, ...halves);
      urgencies.splice(at, 1, ...halves.map(urgency));
    }
    this.spans = spans;
  }
}

function halve({ from, to, roughness }: Span): Span[] {
  const middle = Math.floor((from + to) / 2);
  return [
    { from, to: middle, roughness: roughness / HALVING },
    { from: middle, to, roughness: roughness / HALVING },
  ];
}
