import type { Zoom } from "./zoom.js";

const LEAST_DRAG_PIXELS = 6;
const KEYS = new Map([
  ["+", "in"],
  ["=", "in"],
  ["-", "out"],
  ["0", "all"],
  ["ArrowLeft", "left"],
  ["ArrowRight", "right"],
]);

type Locate = (event: MouseEvent) => number;

/** Zooming by keyboard, wheel and drag. A plain wheel is left to scroll the page. */
export function addGestures(chart: HTMLElement, selection: HTMLElement, zoom: Zoom, locate: Locate): void {
  chart.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || !KEYS.has(event.key)) return;
    event.preventDefault();
    zoom.act(KEYS.get(event.key));
  });
  const onWheel = (event: WheelEvent): void => {
    const { ctrlKey, metaKey, deltaX, deltaY } = event;
    if (ctrlKey || metaKey) zoom.scale(Math.exp(Math.max(-0.5, Math.min(0.5, deltaY / 100))), locate(event));
    else if (Math.abs(deltaX) > Math.abs(deltaY)) zoom.pan(deltaX / chart.clientWidth);
    else return;
    event.preventDefault();
  };
  chart.addEventListener("wheel", onWheel, { passive: false });
  chart.addEventListener("dblclick", () => zoom.act("all"));
  chart.addEventListener("pointerdown", (start) => {
    if (start.button === 0 && locate(start) >= zoom.from) dragToZoom(start, selection, zoom, locate);
  });
}

function dragToZoom(start: PointerEvent, selection: HTMLElement, zoom: Zoom, locate: Locate): void {
  const drag = new AbortController();
  const on = (
    type: "pointermove" | "pointerup" | "pointercancel",
    listener: (event: PointerEvent) => void,
  ): void => document.addEventListener(type, listener, { signal: drag.signal });
  const finish = (): void => {
    drag.abort();
    selection.removeAttribute("style");
  };
  on("pointermove", ({ clientX }) => {
    const left =
      Math.min(clientX, start.clientX) - (selection.parentElement?.getBoundingClientRect().left ?? 0);
    selection.style.cssText = `display:block;left:${left}px;width:${Math.abs(clientX - start.clientX)}px`;
  });
  on("pointercancel", finish);
  on("pointerup", (end) => {
    finish();
    const places = [locate(start), locate(end)];
    if (Math.abs(end.clientX - start.clientX) >= LEAST_DRAG_PIXELS)
      zoom.show(Math.min(...places), Math.max(...places));
  });
}
