// Spans share a capacity. What they cover wherever they lie leaves the others less room.

import { Ints, newInts, reserve } from "../common/memory";
import { spend } from "../common/work";
import { because, deduce, failed, high, lows, ZERO } from "./trail";

/** Takes `demand` from `start` until `end`; each is a view plus an offset. With a demand, it is not empty. */
class Span {
  start: i32;
  startOffset: i32;
  end: i32;
  endOffset: i32;
  demand: i32;
  demandOffset: i32;
  /** What it is sure to take, and from when until when, as of the last survey. */
  height: i32;
  latestStart: i32;
  earliestEnd: i32;
}

const SPAN_FIELDS = 6;
const LAST_TIME = 1 << 30;

/** The sure use over time: step `i` has `heights[i]` from `times[i]` until `times[i + 1]`. */
let times = newInts(0);
let heights = newInts(0);
let steps = 0;

export class Timetable {
  private spans: StaticArray<Span>;
  /** The same spans by latest start and by earliest end. They stay nearly sorted from call to call. */
  private byStart: StaticArray<Span>;
  private byEnd: StaticArray<Span>;

  constructor(
    private capacity: i32,
    fields: Ints,
  ) {
    const count = fields.length / SPAN_FIELDS;
    this.spans = new StaticArray<Span>(count);
    this.byStart = new StaticArray<Span>(count);
    this.byEnd = new StaticArray<Span>(count);
    for (let at = 0; at < count; at++) {
      const span = new Span();
      memory.copy(changetype<usize>(span), changetype<usize>(fields) + 4 * SPAN_FIELDS * at, 4 * SPAN_FIELDS);
      this.spans[at] = this.byStart[at] = this.byEnd[at] = span;
    }
    times = reserve<i32>(times, 2 * count + 2);
    heights = reserve<i32>(heights, 2 * count + 2);
  }

  /** Sets `bit` in the mask of every variable that the spans depend on. */
  subscribe(masks: Ints, bit: i32): void {
    for (let at = 0; at < this.spans.length; at++) {
      const span = this.spans[at];
      masks[span.start >> 1] |= bit;
      masks[span.end >> 1] |= bit;
      masks[span.demand >> 1] |= bit;
    }
  }

  propagate(): void {
    this.survey();
    const peak = this.buildSteps();
    spend(30 + 14 * this.spans.length);
    if (heights[peak] > this.capacity) {
      const middle = times[peak] + (times[peak + 1] - times[peak] - 1) / 2;
      this.explain(null, middle, middle + 1, heights[peak] - this.capacity - 1);
      deduce(ZERO, 1, false);
      return;
    }
    const room = this.capacity - heights[peak];
    for (let at = this.spans.length - 1; at >= 0 && !failed; at--) {
      const span = this.spans[at];
      if (span.height > room) this.delay(span);
      if (span.height > room && !failed) this.hasten(span);
      if (high(span.demand) - lows[span.demand] > room && !failed) this.limitDemand(span);
    }
  }

  private survey(): void {
    const spans = this.spans;
    for (let at = 0; at < spans.length; at++) {
      const span = spans[at];
      span.height = lows[span.demand] + span.demandOffset;
      span.latestStart = high(span.start) + span.startOffset;
      span.earliestEnd = lows[span.end] + span.endOffset;
    }
    sortSpans(this.byStart, offsetof<Span>("latestStart"));
    sortSpans(this.byEnd, offsetof<Span>("earliestEnd"));
  }

  /** Gives the highest step. */
  private buildSteps(): i32 {
    const byStart = this.byStart;
    const byEnd = this.byEnd;
    steps = 0;
    times[0] = -LAST_TIME;
    heights[0] = 0;
    for (let starts = 0, ends = 0; ends < byEnd.length; ends++) {
      const ending = byEnd[ends];
      if (!isSure(ending)) continue;
      for (; starts < byStart.length && byStart[starts].latestStart < ending.earliestEnd; starts++) {
        if (isSure(byStart[starts])) addStep(byStart[starts].latestStart, byStart[starts].height);
      }
      addStep(ending.earliestEnd, -ending.height);
    }
    times[++steps] = LAST_TIME;
    let peak = 0;
    for (let step = 1; step < steps; step++) if (heights[step] > heights[peak]) peak = step;
    return peak;
  }

  /** Moves the earliest start past each step that has no room for the span. */
  private delay(span: Span): void {
    const start = lows[span.start] + span.startOffset;
    if (start >= span.latestStart) return;
    for (let step = stepAt(start); !failed; step++) {
      const end = lows[span.end] + span.endOffset;
      if (times[step] >= end || (isSure(span) && times[step] >= span.latestStart)) return;
      const excess = heights[step] + span.height - this.capacity;
      if (excess <= 0) continue;
      const until = times[step + 1];
      const first = min(until, end) - 1;
      because(span.end, first + 1 - span.endOffset);
      this.explain(span, first, until, excess - 1);
      deduce(span.start, until - span.startOffset, false);
    }
  }

  /** The mirror image of `delay`, for the latest end. */
  private hasten(span: Span): void {
    const end = high(span.end) + span.endOffset;
    if (end <= span.earliestEnd) return;
    for (let step = stepAt(end - 1); !failed; step--) {
      const start = high(span.start) + span.startOffset;
      if (times[step + 1] <= start || (isSure(span) && times[step + 1] <= span.earliestEnd)) return;
      const excess = heights[step] + span.height - this.capacity;
      if (excess <= 0) continue;
      const until = max(times[step], start) + 1;
      because(span.start ^ 1, span.startOffset + 1 - until);
      this.explain(span, times[step], until, excess - 1);
      deduce(span.end ^ 1, span.endOffset - times[step], false);
    }
  }

  /** The demand can grow only by the room that is left wherever the span is sure to be. */
  private limitDemand(span: Span): void {
    if (span.latestStart >= span.earliestEnd) return;
    let peak = stepAt(span.latestStart);
    for (let step = peak + 1; times[step] < span.earliestEnd; step++)
      if (heights[step] > heights[peak]) peak = step;
    const most = span.height - span.demandOffset + this.capacity - heights[peak];
    if (most >= high(span.demand)) return;
    const time = max(times[peak], span.latestStart);
    becauseCovers(span, time, time + 1);
    this.blameOthers(span, time, time + 1, 0);
    deduce(span.demand ^ 1, -most, false);
  }

  private explain(span: Span | null, first: i32, until: i32, slack: i32): void {
    if (span) becauseDemands(span);
    this.blameOthers(span, first, until, slack);
  }

  /** Adds the other spans that cover `first` to `until` to the reason, bar `slack` of their height. */
  private blameOthers(span: Span | null, first: i32, until: i32, slack: i32): void {
    const spans = this.spans;
    for (let at = 0; at < spans.length; at++) {
      const other = spans[at];
      if (other.latestStart > first || other.earliestEnd < until || other === span) continue;
      if (other.height <= slack) {
        slack -= other.height;
      } else {
        becauseCovers(other, first, until);
        becauseDemands(other);
      }
    }
    spend(30 + 4 * spans.length);
  }
}

function isSure(span: Span): bool {
  return span.latestStart < span.earliestEnd && span.height > 0;
}

function becauseCovers(span: Span, first: i32, until: i32): void {
  because(span.start ^ 1, span.startOffset - first);
  because(span.end, until - span.endOffset);
}

function becauseDemands(span: Span): void {
  if (span.demand !== ZERO) because(span.demand, span.height - span.demandOffset);
}

function addStep(time: i32, change: i32): void {
  const height = heights[steps] + change;
  if (times[steps] !== time) times[++steps] = time;
  heights[steps] = height;
}

function stepAt(time: i32): i32 {
  let step = 0;
  for (let left = steps; left > 1; left -= left >> 1) {
    const middle = step + (left >> 1);
    step = select(middle, step, times[middle] <= time);
  }
  spend(15);
  return step;
}

/** An insertion sort by the field at the byte offset `field`. */
function sortSpans(spans: StaticArray<Span>, field: usize): void {
  for (let next = 1; next < spans.length; next++) {
    const span = spans[next];
    const key = load<i32>(changetype<usize>(span) + field);
    let at = next;
    for (; at > 0 && load<i32>(changetype<usize>(spans[at - 1]) + field) > key; at--)
      spans[at] = spans[at - 1];
    spans[at] = span;
  }
}
