import { TIME } from "../../model/model.js";
import type { Progress } from "../../solve/options.js";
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
  return {
    label: clip(figure.label),
    seconds: points.map(({ seconds }) => Number(seconds.toPrecision(4))),
    best: points.map(({ best }) => best && figure.of(best)),
    bound: points.map(({ bound }) => figure.of(bound)),
  };
}
