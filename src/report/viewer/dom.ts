import type { Markup } from "../html.js";

export function append(parent: Element, tag: string, className: string): HTMLElement {
  return parent.appendChild(Object.assign(document.createElement(tag), { className }));
}

export function fill(element: Element, content: Markup): void {
  element.innerHTML = content.text;
}

/** The colour that the style sheet gives this name in the current scheme. */
export function colour(name: string): string {
  return getComputedStyle(document.body).getPropertyValue(`--${name}`);
}

/** Calls `draw` now, and when the element's width or the colour scheme changes. */
export function keepDrawn(element: HTMLElement, draw: () => void): void {
  let width = -1;
  new ResizeObserver(() => {
    if (width === element.clientWidth) return;
    width = element.clientWidth;
    requestAnimationFrame(draw);
  }).observe(element);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", draw);
}
