/** A variable or its negation, plus a constant. Variable `v` has the views `2v` and `2v + 1`. */
export interface Term {
  view: number;
  offset: number;
}

/** Takes `demand` from `start` until `end`. One with a demand must not be empty. */
export interface Span {
  start: Term;
  end: Term;
  demand: Term;
}

/** Says that a view is at least a bound. */
type Literal = [view: number, bound: number];

/** No value, sum of demands or capacity may reach this. */
export const LARGEST_VALUE = 2 ** 28;

const ZERO = 0;

export function constant(offset: number): Term {
  return { view: ZERO, offset };
}

export function negated({ view, offset }: Term): Term {
  return { view: view === ZERO ? ZERO : view ^ 1, offset: -offset };
}

export function atLeast({ view, offset }: Term, bound: number): Literal {
  return [view, bound - offset];
}

export function atMost(term: Term, bound: number): Literal {
  return atLeast(negated(term), -bound);
}

/** Whole-number variables and what must hold between them, laid out for assembly/proof. */
export class Constraints {
  /** By view. */
  readonly lows = [0, 0];
  /** By view: triples that say "total >= this view + other + offset". */
  readonly sums: number[][] = [[], []];
  readonly nogoods: number[][] = [];
  readonly timetables: { capacity: number; spans: number[] }[] = [];

  variable(low: number, high: number): Term {
    this.sums.push([], []);
    return { view: this.lows.push(low, -high) - 2, offset: 0 };
  }

  /** `a + b <= total`, of which at least two are variables. */
  sumAtMost(a: Term, b: Term, total: Term): void {
    const terms = [a, b, negated(total)];
    const offset = a.offset + b.offset - total.offset;
    terms.forEach((cause, first) => {
      terms.forEach((effect, second) => {
        if (first === second || cause.view === ZERO || effect.view === ZERO) return;
        this.sums[cause.view].push(effect.view ^ 1, terms[3 - first - second].view, offset);
      });
    });
  }

  /** The literals, each on a view of its own, are never all true. */
  forbid(literals: Literal[]): void {
    this.nogoods.push(literals.flat());
  }

  /** The spans never take more than `capacity` at once. */
  share(capacity: number, spans: Span[]): void {
    const terms = spans.flatMap(({ start, end, demand }) => [start, end, demand]);
    this.timetables.push({ capacity, spans: terms.flatMap(({ view, offset }) => [view, offset]) });
  }
}
