import { html } from "../html.js";
import { append, fill } from "./dom.js";

const OFFSET = 14;

export type Tip = [heading: string, ...lines: (string | false | undefined)[]];

const box = append(document.body, "div", "tooltip");
box.role = "tooltip";
box.hidden = true;

/** Shows what `describe` says of the place under the pointer. On a touch screen, a tap shows it. */
export function addTooltip(element: HTMLElement, describe: (event: MouseEvent) => Tip | undefined): void {
  const update = (event: MouseEvent): void => show(event.buttons ? undefined : describe(event), event);
  element.addEventListener("pointermove", update);
  element.addEventListener("click", update);
  element.addEventListener("pointerleave", (event) => show(undefined, event));
}

function show(tip: Tip | undefined, { clientX, clientY }: MouseEvent): void {
  box.hidden = !tip;
  if (!tip) return;
  const [heading, ...lines] = tip;
  fill(box, html`<strong>${heading}</strong>${lines.map((line) => line && html`<div>${line}</div>`)}`);
  const { clientWidth } = document.documentElement;
  const above = clientY - OFFSET - box.offsetHeight;
  box.style.left = `${Math.max(0, Math.min(clientX + OFFSET, clientWidth - box.offsetWidth - 4))}px`;
  box.style.top = `${above > 0 ? above : clientY + OFFSET}px`;
}
