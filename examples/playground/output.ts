import {
  countLaunches,
  formatResult,
  hasSchedule,
  type Model,
  type Progress,
  streamLog,
} from "stock-exchange-sim";
import type { Reply, SolveJob } from "./messages.js";
import { element, number, say } from "./page.js";

type Solved = Extract<Reply, { kind: "solved" }>;

const MOST_LOG_LINES = 10_000_000;

const frame = element<HTMLIFrameElement>("report");

// The frame takes its page's height, so that there is one scroll bar.
frame.addEventListener("load", () => {
  const body = frame.contentDocument?.body;
  if (!body) return;
  body.querySelector("main")?.style.setProperty("padding", "0");
  new ResizeObserver(() => {
    frame.style.height = `${body.offsetHeight + 1}px`;
  }).observe(body);
});

/** Clears the last result, and shows either a search under way or why there is none. */
export function showState(text: string, state: "solving" | "idle" | "failed"): void {
  say("run-status", text, state === "failed" ? "bad" : "plain");
  const stop = element<HTMLButtonElement>("stop");
  if (document.activeElement === stop) element("solve").focus();
  stop.disabled = state !== "solving";
  element("live").hidden = state !== "solving";
  element("downloads").hidden = true;
  frame.hidden = true;
}

export function showProgress(
  { seconds, best, bound, gap }: Progress,
  { model, seconds: allowed }: SolveJob,
): void {
  element<HTMLProgressElement>("elapsed").value = seconds / allowed;
  say("best", describe(best, model));
  say("bound", describe(bound, model));
  say("gap", gap === null ? "–" : `${(gap * 100).toFixed(1)}%`);
}

function describe(figures: Progress["bound"] | null, model: Model): string {
  if (!figures) return "–";
  const { goals, objectives, end } = figures;
  const named = model.goals
    .filter((goal) => goal !== "time")
    .map((goal, index) => {
      if (typeof goal === "string") return [goal, goals[goal]] as const;
      return ["minimize" in goal ? goal.minimize : "weighted sum", objectives?.[index]] as const;
    });
  const known = [...named, ["end", end] as const].flatMap(([name, value]) =>
    typeof value === "number" ? `${name} ${number(value)}` : [],
  );
  return known.join(", ") || "–";
}

export function showResult(solved: Solved, file: string, seconds: number): void {
  const verb = solved.result.stopReason === "interrupted" ? "Stopped" : "Finished";
  showState(`${verb} after ${seconds.toFixed(2)} s`, "idle");
  frame.srcdoc = solved.report;
  frame.hidden = false;
  offerDownloads(solved, file.replace(/\.\w+$/, ""));
}

function offerDownloads({ result, report, csv }: Solved, stem: string): void {
  const lines = countLaunches(result.launches);
  const hasLog = hasSchedule(result) && lines <= MOST_LOG_LINES;
  const files: Record<string, [suffix: string, content: () => BlobPart[]]> = {
    log: [".log", () => [...streamLog(result)]],
    csv: [".csv", () => [csv]],
    json: [".result.json", () => [formatResult(result)]],
    html: [".html", () => [report]],
  };
  for (const button of element("downloads").querySelectorAll("button")) {
    const [suffix, content] = files[button.dataset.download as string];
    button.disabled = suffix === ".log" && !hasLog;
    button.title = suffix === ".log" ? `${number(lines)} lines` : "";
    button.onclick = () => download(stem + suffix, new Blob(content()));
  }
  element("downloads").hidden = false;
}

function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
