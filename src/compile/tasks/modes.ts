// Spells out each way to pick a launch's resources as a mode of its own.

import { sumOf } from "../../model/lists.js";
import type { Model } from "../../model/model.js";
import type { Resource, Use } from "../../model/plan.js";
import type { Recipe } from "../recipes.js";
import type { Runs } from "../runs/ledger.js";
import { type DraftMode, type Pick, Unnameable } from "./draft.js";
import { NONE } from "./form.js";

/** For one recipe, and for all tasks together beyond the first of each recipe. */
const MOST_PICKS = 5000;
const MOST_PICKS_IN_ALL = 500_000;

export class ModeLister {
  private readonly resources: Resource[];
  private readonly numbers: Map<string, number>;
  private listed = 0;

  constructor({ resources = [] }: Model) {
    this.resources = resources;
    this.numbers = new Map(resources.map(({ name }, index) => [name, index]));
  }

  modesOf(team: Runs[]): DraftMode[] {
    const modes: DraftMode[] = [];
    for (const { recipes, firstWay } of team) {
      recipes.forEach((recipe, offset) => {
        const { delay, maxDelay } = recipe;
        for (const picks of this.picksOf(recipe)) {
          const add = (duration: number, maxDuration: number): number =>
            modes.push(this.modeOf(recipe, firstWay + offset, picks, duration, maxDuration, modes.length));
          if (delay === 0) add(0, 0);
          if (maxDelay > 0 && this.fits(picks)) add(Math.max(1, delay), maxDelay);
        }
      });
    }
    return modes.slice();
  }

  private modeOf(
    recipe: Recipe,
    way: number,
    picks: Pick[],
    duration: number,
    maxDuration: number,
    slot: number,
  ): DraftMode {
    const rate = sumOf(picks, ({ resource, units }) => {
      const { batch, costPerCycle = 0 } = this.resources[resource];
      return batch ? 0 : units * costPerCycle;
    });
    return {
      way,
      recipe,
      picks,
      slot,
      duration,
      maxDuration,
      pauses: duration > 0 && recipe.process.pauses === true,
      calendar: NONE,
      cost: recipe.cost + rate * duration,
      costPerExtraCycle: maxDuration > duration ? rate : 0,
      demands: [],
      flows: [],
    };
  }

  private fits(picks: Pick[]): boolean {
    return picks.every(({ resource, units }) => units <= (this.resources[resource].capacity ?? 1));
  }

  private picksOf({ uses, task }: Recipe): Pick[][] {
    const count = uses.reduce((product, { from, count = 1 }) => product * binomial(from.length, count), 1);
    this.listed += count - 1;
    if (count > MOST_PICKS || this.listed > MOST_PICKS_IN_ALL) {
      const limit = count > MOST_PICKS ? `${MOST_PICKS} for one launch` : `${MOST_PICKS_IN_ALL} in all`;
      throw new Unnameable(`processes[${task}].uses`, `more ways to pick resources than ${limit}`);
    }
    if (count === 1) return [uses.flatMap((use) => this.subsetsOf(use, use.count ?? 1, 0)[0])];
    let combinations: Pick[][] = [[]];
    for (const use of uses) {
      const choices = this.subsetsOf(use, use.count ?? 1, 0);
      combinations = combinations.flatMap((picks) => choices.map((choice) => picks.concat(choice)));
    }
    return combinations;
  }

  /** Each way to pick `count` of the list's resources, from its position `first` on. */
  private subsetsOf(use: Use, count: number, first: number): Pick[][] {
    if (count === 0) return [[]];
    const subsets: Pick[][] = [];
    for (let at = first; at + count <= use.from.length; at++) {
      const pick = { resource: this.numbers.get(use.from[at]) as number, units: use.units ?? 1 };
      for (const rest of this.subsetsOf(use, count - 1, at + 1)) subsets.push([pick, ...rest]);
    }
    return subsets;
  }
}

function binomial(size: number, count: number): number {
  let ways = 1;
  for (let picked = 0; picked < Math.min(count, size - count); picked++)
    ways = (ways * (size - picked)) / (picked + 1);
  return ways;
}
