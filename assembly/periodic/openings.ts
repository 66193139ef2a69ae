// When a recipe's tools let it start, by their calendars, set-ups and workloads.

import { spend } from "../common/work";
import { roundDown } from "./calendar";
import { Flow, factory, Recipe, Workload } from "./factory";
import { Changeovers } from "./setups";

/** A search for a start gives up after so many stretches of working time. */
const MOST_STRETCHES = 5000;

export class Openings {
  readonly changeovers: Changeovers = new Changeovers();
  /** What `find` found: a launch may run from `start` for `span` cycles, and more of them until `closing`, */
  start: f64 = 0;
  span: f64 = 0;
  closing: f64 = 0;
  /** but no more than this in all. */
  launches: f64 = 0;
  private heedsClosures: bool = true;

  /** A pattern leaves out the closures, which do not repeat. */
  reset(isPattern: bool): void {
    this.heedsClosures = !isPattern;
    this.changeovers.reset(isPattern);
    for (let id = 0; id < factory.stocks.length; id++) {
      const workloads = factory.stocks[id].workloads;
      for (let at = 0; at < workloads.length; at++) workloads[at].start = -1;
    }
  }

  /** Finds the first start from `cycle` on, or Infinity. */
  find(recipe: Recipe, cycle: f64): void {
    this.start = cycle;
    this.span = recipe.span;
    this.closing = Infinity;
    this.launches = Infinity;
    if (recipe.timed.length === 0) return;
    for (let stretch = 0; stretch < MOST_STRETCHES && this.start < Infinity; stretch++) {
      const later = this.tryAt(recipe, this.start);
      if (later === this.start) return;
      this.start = later;
    }
    this.start = Infinity;
  }

  /** Notes `launches` from `start` until `end`, and returns the cost of their set-ups. */
  record(recipe: Recipe, launches: f64, end: f64): f64 {
    for (let at = 0; at < recipe.timed.length; at++) {
      const flow = recipe.timed[at];
      for (let i = 0; i < flow.stock.workloads.length; i++) {
        const workload = flow.stock.workloads[i];
        const first = roundDown(this.start, workload.every) + workload.from;
        if (this.start < first || this.start >= first + workload.to - workload.from) continue;
        workload.used = (workload.start === first ? workload.used : 0) + launches * flow.takes * recipe.delay;
        workload.start = first;
      }
    }
    return recipe.hasSetups ? this.changeovers.record(recipe, end) : 0;
  }

  /** `cycle` if a launch fits there, or else a later cycle that is worth trying. */
  private tryAt(recipe: Recipe, cycle: f64): f64 {
    let later = this.opening(recipe, cycle);
    for (let at = 0; at < recipe.timed.length; at++)
      later = max(later, this.changeovers.readyAt(recipe.timed[at], cycle, this.heedsClosures));
    spend(60 * recipe.timed.length);
    if (later > cycle) return later;
    this.closing = this.closingOf(recipe, cycle);
    this.span = recipe.span;
    this.launches = Infinity;
    if (cycle + recipe.span > this.closing) {
      if (!recipe.pauses) return this.closing;
      this.closing = this.endWithPauses(recipe, cycle);
      this.span = this.closing - cycle;
    }
    for (let at = 0; at < recipe.timed.length; at++) {
      const flow = recipe.timed[at];
      for (let i = 0; i < flow.stock.workloads.length; i++)
        later = max(later, this.keepWorkload(flow, flow.stock.workloads[i], cycle));
    }
    return this.span < Infinity ? later : Infinity;
  }

  /** Nothing is let run across the edge of a workload's interval, so that it counts on one side only. */
  private keepWorkload(flow: Flow, workload: Workload, cycle: f64): f64 {
    const base = roundDown(cycle, workload.every);
    const first = base + workload.from;
    const isInside = cycle >= first && cycle < base + workload.to;
    const edge = isInside ? base + workload.to : cycle < first ? first : first + workload.every;
    this.closing = min(this.closing, edge);
    if (isInside) {
      const left = workload.most - (workload.start === first ? workload.used : 0);
      this.launches = min(this.launches, floor(left / (flow.takes * flow.recipe.delay)));
    }
    return cycle + this.span > edge || (isInside && this.launches < 1) ? edge : cycle;
  }

  private endWithPauses(recipe: Recipe, cycle: f64): f64 {
    let left = recipe.delay;
    for (let stretch = 0; stretch < MOST_STRETCHES; stretch++) {
      const opening = this.opening(recipe, cycle);
      if (opening > cycle) {
        cycle = opening;
        continue;
      }
      const worked = min(left, this.closingOf(recipe, cycle) - cycle);
      cycle += worked;
      left -= worked;
      spend(60 * recipe.timed.length);
      if (left === 0) return cycle;
    }
    return Infinity;
  }

  /** `cycle` if all the tools work in it, or else the latest cycle at which one of them next does. */
  private opening(recipe: Recipe, cycle: f64): f64 {
    let latest = cycle;
    for (let at = 0; at < recipe.timed.length; at++) {
      const calendar = recipe.timed[at].stock.calendar;
      if (calendar) latest = max(latest, calendar.opening(cycle, this.heedsClosures));
    }
    return latest;
  }

  private closingOf(recipe: Recipe, cycle: f64): f64 {
    let closing: f64 = Infinity;
    for (let at = 0; at < recipe.timed.length; at++) {
      const calendar = recipe.timed[at].stock.calendar;
      if (calendar) closing = min(closing, calendar.closing(cycle, this.heedsClosures));
    }
    return closing;
  }
}
