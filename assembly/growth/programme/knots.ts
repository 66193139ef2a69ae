// Where the grid has its knots: close to the present, and where prices change fastest. Knots are only ever
// added, which keeps the cuts of earlier grids exact on later ones.

import { spend } from "../../common/work";
import { leadTimes } from "../../simulate/network";
import { horizon, stockCount } from "../model";
import { counts, prices } from "./interior";
import { entries, launchColumns, offsets, rows } from "./matrix";

/** The weight of a span's mere width: one that this plan does not use may matter to the next. */
const WIDTH_WEIGHT = 0.1;
/** The weight of being close to the present. */
const NEARNESS_WEIGHT = 0.3;
/** Halving a span divides its roughness by 4 where prices are smooth, and by 2 where they jump. */
const HALVING = 3;

export class Spacing {
  /** The cycles from one review to the next. */
  stride: i32 = 1;
  /** The least number of knots in that time. They thin out in proportion to the distance. */
  near: f64 = 1;
  widest: f64 = Infinity;
  /** How many cycles ahead a deadline gets its knots. */
  sight: i32 = 0;
}

export const spacing = new Spacing();
/** From the present to the horizon. */
export const knots: i32[] = [];

/** By span between knots: how much a plan may gain by the programme's not telling its cycles apart. */
const roughness: f64[] = [];
const urgencies: f64[] = [];
/** The last cycles at which processes can serve a goal. Prices jump after each, which takes two knots. */
const deadlines: i32[] = [];

export function resetKnots(start: i32, mostDeadlines: i32): void {
  knots.length = roughness.length = deadlines.length = 0;
  knots.push(start);
  knots.push(horizon);
  roughness.push(1);
  for (let i = 0; i < leadTimes.length && deadlines.length < mostDeadlines; i++) {
    const deadline = <i32>max<f64>(-1, <f64>horizon - leadTimes[i]);
    if (!deadlines.includes(deadline)) deadlines.push(deadline);
  }
}

/**
 * A span's roughness is what flows through it in the solved programme, times the change in its price:
 * about what the plan may have gained by having things before their time.
 */
export function measureRoughness(): void {
  const spans = roughness.length;
  const gains = urgencies;
  gains.length = spans;
  gains.fill(0);
  for (let at = 0, column = 0; at < offsets[launchColumns]; at++) {
    while (at >= offsets[column + 1]) column++;
    const row = rows[at];
    const knot = row / stockCount;
    const flow = abs(entries[at]) * counts[column];
    if (knot > 0) gains[knot - 1] += flow * abs(prices[row - stockCount] - prices[row]);
    if (knot < spans) gains[knot] += flow * abs(prices[row] - prices[row + stockCount]);
  }
  spend(5 * offsets[launchColumns]);
  let total: f64 = 0;
  for (let span = 0; span < spans; span++) total += gains[span];
  for (let span = 0; span < spans && total > 0 && total < Infinity; span++) {
    const share = <f64>(knots[span + 1] - knots[span]) / <f64>(horizon - knots[0]);
    roughness[span] = gains[span] / total + WIDTH_WEIGHT * share * share * spans;
  }
}

/** Drops the past, halves the spans that are too wide, and then the roughest `extra` times. */
export function refineKnots(now: i32, extra: i32): void {
  while (knots[1] <= now) {
    knots.shift();
    roughness.shift();
  }
  knots[0] = now;
  urgencies.length = roughness.length;
  for (let span = 0; span < roughness.length; span++) urgencies[span] = urgencyOf(span);
  for (;;) {
    let most = 0;
    for (let span = 1; span < urgencies.length; span++) if (urgencies[span] > urgencies[most]) most = span;
    if (urgencies[most] < 0 || (urgencies[most] < Infinity && extra-- < 1)) return;
    split(most);
    spend(100 + 3 * urgencies.length);
  }
}

function urgencyOf(span: i32): f64 {
  const width = knots[span + 1] - knots[span];
  const distance = <f64>(knots[span] - knots[0] + spacing.stride);
  if (width < 2) return -1;
  if (jumpIn(span) >= 0 || width > min(spacing.widest, distance / spacing.near)) return Infinity;
  return roughness[span] * (1 + (NEARNESS_WEIGHT * <f64>(horizon - knots[0])) / distance);
}

/** A knot that a deadline in sight calls for inside the span, or -1. */
function jumpIn(span: i32): i32 {
  if (knots[span] - knots[0] >= spacing.sight) return -1;
  for (let at = 0; at < deadlines.length; at++) {
    const deadline = deadlines[at];
    if (knots[span] <= deadline && deadline < knots[span + 1]) return max(deadline, knots[span] + 1);
  }
  return -1;
}

function split(span: i32): void {
  const jump = jumpIn(span);
  insert<i32>(knots, span + 1, jump >= 0 ? jump : (knots[span] + knots[span + 1]) / 2);
  roughness[span] /= HALVING;
  insert<f64>(roughness, span, roughness[span]);
  insert<f64>(urgencies, span, 0);
  urgencies[span] = urgencyOf(span);
  urgencies[span + 1] = urgencyOf(span + 1);
}

function insert<T>(items: T[], at: i32, item: T): void {
  items.push(item);
  items.copyWithin(at + 1, at, items.length - 1);
  items[at] = item;
}
