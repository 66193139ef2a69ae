import { drawNetwork } from "../graph/draw.js";
import { excerptOf } from "../graph/excerpt.js";
import { networkOf } from "../graph/network.js";
import { type Content, html } from "../html.js";
import type { Schedule } from "../schedule.js";
import { card, note } from "./parts.js";

export function graphCard(schedule: Schedule): Content {
  const whole = networkOf(schedule);
  const network = excerptOf(whole, schedule);
  const isPartial = network !== whole;
  if (network.edges.length === 0) return [];
  const remarks = [
    isPartial && "The whole graph is too large to draw: this is the part that leads to the result.",
    network.nodes.some((node) => typeof node === "string") && "Boxes are processes and pills are stocks.",
    schedule.links.length > 0 &&
      (isPartial
        ? "Of the tasks before a task, the last to end is shown."
        : "An arrow from task to task says which comes first."),
    network.nodes.some((node) => typeof node !== "string" && !schedule.byProcess.has(node)) &&
      "A dashed box is never launched.",
    network.edges.some(({ isLoan }) => isLoan) && "A dashed arrow lends a stock.",
  ];
  return card(
    "Process graph",
    [html`<div class="graph" tabindex="0">${drawNetwork(network, schedule)}</div>`, note(remarks)],
    html`<label class="fit"><input type="checkbox"> Fit to width</label>`,
  );
}
