import { TIME } from "../../model/model.js";
import type { Outcome } from "../../model/result.js";
import type { Progress } from "../../run/options.js";
import { END, type Figure, figuresOf } from "../figures.js";
import type { Schedule } from "../schedule.js";
import { clip } from "../wording.js";
import type { Search } from "./data.js";

const MOST_POINTS = 400;

/** Best and bound over the search, for the figure on which the search spent its time. */
export function chartSearch({ model, result }: Schedule, progress: readonly Progress[]): Search | undefined {
  if (progress.length === 0) return undefined;
  const stride = Math.ceil(progress.length / MOST_POINTS);
  const points = progress.filter((_, index) => (progress.length - 1 - index) % stride === 0);
  const moved = (figure: Figure): boolean =>
    figure.of(result) !== figure.of(result.bound) ||
    points.some(({ best }) => best && best.end > 0 && figure.of(best) !== figure.of(result));
  const figures = figuresOf(model);
  const figure = figures.find(moved) ?? (model.goals.includes(TIME) ? END : figures[0]);
  // A schedule that is behind on an earlier goal is no match on this one.
  const earlier = figures.slice(0, figures.indexOf(figure));
  const isPeer = (best: Outcome): boolean => earlier.every(({ of }) => of(best) === of(result));
  return {
    label: clip(figure.label),
    seconds: points.map(({ seconds }) => Number(seconds.toPrecision(4))),
    best: points.map(({ best }) => (best && isPeer(best) ? figure.of(best) : null)),
    bound: points.map(({ bound }) => figure.of(bound)),
  };
}
