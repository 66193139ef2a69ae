// What the numbers of launches in any schedule must satisfy. Columns: each process's count; the end;
// and, in small problems, each process's cycles from finish to end, summed over its launches.

import { byStock, forEachUser, netEffects, type Users } from "../../compile/flows/amounts.js";
import type { Problem } from "../../compile/flows/problem.js";
import { structureOf, type Timing } from "../../compile/flows/structure.js";
import { MAX_CELLS } from "../../wasm/linear-programme.js";
import type { Row } from "../../wasm/rows.js";
import { gcd } from "../gcd.js";

interface CountRows {
  rows: Row[];
  columnCount: number;
  /** The stock of each row about time. */
  busyStocks: Map<Row, number>;
}

export interface Frame {
  /** A number of cycles, or "open" to leave it to the end's column, or Infinity for no rows about time. */
  end: number | "open";
  /** The schedule is known not to end before this cycle. */
  leastEnd: number;
  /** The schedule is one of so many in a row, and may use up only its share of each stock. */
  repeats?: number;
}

export function wholeFrame({ horizon }: Problem): Frame {
  return { end: horizon, leastEnd: horizon < Infinity ? horizon : 0 };
}

/** Undefined when the programme would be too large to solve in passing. */
export function countRows(problem: Problem, frame: Frame): CountRows | undefined {
  const { initial, delays } = problem;
  const fits = (rows: number, columns: number): boolean => rows * (rows + columns) <= MAX_CELLS;
  if (!fits(delays.length / 2, delays.length)) return undefined;
  const tracksLoops = fits(6 * initial.length, 6 * delays.length);
  const found = rowsOfAnySize(problem, frame, tracksLoops);
  return fits(found.rows.length, found.columnCount) ? found : undefined;
}

/** Every tool gets a row about time, and with `tracksLoops` so does every other stock. */
export function rowsOfAnySize(problem: Problem, frame: Frame, tracksLoops: boolean): CountRows {
  const { initial, delays, needs } = problem;
  const changes = byStock(netEffects(problem), initial.length);
  const consumers = byStock(needs, initial.length);
  const isTimed = frame.end !== Infinity;
  const timing = structureOf(problem);
  const rows: Row[] = [];
  const busyStocks = new Map<Row, number>();
  for (let stock = 0; stock < initial.length; stock++) {
    const spent = termsOf(changes, stock, (process, change) => [process, -change]);
    if (spent.some(({ coefficient }) => coefficient > 0)) {
      rows.push(inWholeNumbers({ terms: spent, limit: Math.floor(initial[stock] / (frame.repeats ?? 1)) }));
    }
    const isTool = spent.length === 0;
    const row =
      isTimed && (isTool || tracksLoops) && busyRow(problem, timing, frame, stock, consumers, changes);
    if (!row) continue;
    rows.push(row);
    busyStocks.set(row, stock);
  }
  return { rows, columnCount: (isTimed && tracksLoops ? 2 : 1) * delays.length + 1, busyStocks };
}

/**
 * A stock's level, summed over all cycles, is not negative. For a tool this says that work fits in
 * the time; the summed finishes extend it to what is borrowed in one step and returned in another.
 */
function busyRow(
  { initial, delays }: Problem,
  { starts, leads }: Timing,
  frame: Frame,
  stock: number,
  consumers: Users,
  changes: Users,
): Row | undefined {
  const held = termsOf(consumers, stock, (process, need) => [process, need * delays[process]]);
  if (held.length === 0) return undefined;
  const drift = termsOf(changes, stock, (process, change) => [delays.length + 1 + process, -change]);
  const isTool = drift.length === 0;
  let [head, tail, needStep, delayStep] = [Infinity, Infinity, 0, 0];
  forEachUser(consumers, stock, (process, need) => {
    head = Math.min(head, starts[process]);
    tail = Math.min(tail, leads[process] - delays[process]);
    needStep = gcd(needStep, need);
    delayStep = gcd(delayStep, delays[process]);
  });
  const units = isTool ? initial[stock] - (initial[stock] % needStep) : initial[stock];
  const idle = Math.min(isTool ? head + tail : head, frame.leastEnd);
  const terms = [...held, ...drift];
  if (frame.end === "open") {
    return { terms: [...terms, { column: delays.length, coefficient: -units }], limit: -units * idle };
  }
  const window = frame.end - idle;
  const isWhole = isTool && delayStep > 0 && frame.leastEnd > 0;
  return { terms, limit: units * (isWhole ? window - (window % delayStep) : window) };
}

function termsOf(
  users: Users,
  stock: number,
  termFor: (process: number, quantity: number) => [column: number, coefficient: number],
): Row["terms"] {
  const terms: Row["terms"] = [];
  forEachUser(users, stock, (process, quantity) => {
    const [column, coefficient] = termFor(process, quantity);
    terms.push({ column, coefficient });
  });
  return terms;
}

/** A sum of whole counts is a multiple of its coefficients' common divisor. */
export function inWholeNumbers({ terms, limit }: Row): Row {
  const step = terms.reduce((divisor, { coefficient }) => gcd(divisor, Math.abs(coefficient)), 0) || 1;
  if (step === 1) return { terms, limit: Math.floor(limit) };
  return {
    terms: terms.map(({ column, coefficient }) => ({ column, coefficient: coefficient / step })),
    limit: Math.floor(limit / step),
  };
}

/** By process: its net effect on `stock`. */
export function gainsOf(problem: Problem, stock: number, length = problem.delays.length): Float64Array {
  const gains = new Float64Array(length);
  forEachUser(byStock(netEffects(problem), problem.initial.length), stock, (process, change) => {
    gains[process] = change;
  });
  return gains;
}

/** The weighted sum of the columns is at least `least`. */
export function atLeast(weights: Float64Array, least: number): Row {
  const terms = Array.from(weights, (weight, column) => ({ column, coefficient: -weight }));
  return { terms: terms.filter(({ coefficient }) => coefficient !== 0), limit: -least };
}

/** The row that limits the launches in all, if there is a limit. */
export function launchLimitRows({ delays, maxLaunches }: Problem): Row[] {
  return maxLaunches < Infinity ? [atLeast(new Float64Array(delays.length).fill(-1), -maxLaunches)] : [];
}
