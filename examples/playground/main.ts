import { decodeText, type Model, type Verdict } from "stock-exchange-sim";
import { Editor, type Problem } from "./editor.js";
import { offerExamples } from "./examples.js";
import type { SolveJob } from "./messages.js";
import { showProgress, showResult, showState } from "./output.js";
import { addWarning, element, number, say } from "./page.js";
import { toProblem } from "./problem.js";
import { readAsChosen, resetChoices } from "./reading.js";
import { Runner } from "./runner.js";

const TYPING_PAUSE_MS = 200;

const settings = element<HTMLFormElement>("settings");
const horizonField = element<HTMLInputElement>("horizon");
const menu = element<HTMLSelectElement>("examples");
const picker = element<HTMLInputElement>("file");
const solver = new Runner();
const checker = new Runner();
let file = "model";
let decodingWarnings: string[] = [];
let typing = 0;

const modelEditor = new Editor(element("model"), "Model", {
  onChange: () => {
    clearTimeout(typing);
    typing = window.setTimeout(readModel, TYPING_PAUSE_MS);
    showVerdict("");
  },
  onSubmit: () => settings.requestSubmit(),
});

const logEditor = new Editor(element("log"), "Log", {
  onChange: () => showVerdict(""),
  onSubmit: startCheck,
});

/** The model in the editor. When it has an error, that is shown instead. */
function readModel(): Model | undefined {
  clearTimeout(typing);
  try {
    const model = readAsChosen(modelEditor.text, file, decodingWarnings);
    modelEditor.mark();
    return model;
  } catch (error) {
    const problem = toProblem(error);
    modelEditor.mark(problem);
    say("model-status", problem.message, "bad");
    return undefined;
  }
}

function horizon(): number | undefined {
  return horizonField.value === "" ? undefined : horizonField.valueAsNumber;
}

function startSolve(): void {
  solver.cancel();
  element("run-warnings").replaceChildren();
  const model = readModel();
  if (!model) {
    showState("The model has an error", "failed");
    return;
  }
  const seconds = element<HTMLInputElement>("seconds").valueAsNumber;
  const job: SolveJob = { kind: "solve", model, title: file, seconds, horizon: horizon() };
  const start = performance.now();
  let searchSeconds = 0;
  showState("Solving…", "solving");
  showProgress({ seconds: 0, best: null, bound: { goals: {}, end: null }, gap: null }, job);
  solver.start(job, (reply) => {
    if (reply.kind === "progress") showProgress(reply.progress, job);
    if (reply.kind === "warning") addWarning("run-warnings", reply.message);
    if (reply.kind === "drawing") {
      searchSeconds = (performance.now() - start) / 1000;
      showState("Drawing the report…", "idle");
    }
    if (reply.kind === "solved") showResult(reply, job.title, searchSeconds);
    if (reply.kind === "failed") showState(reply.problem.message, "failed");
  });
}

function startCheck(): void {
  const model = readModel();
  if (!model) {
    say("verdict", "The model has an error.", "bad");
    return;
  }
  showVerdict("Checking…");
  checker.start({ kind: "check", model, log: logEditor.text, horizon: horizon() }, (reply) => {
    if (reply.kind === "checked") judge(reply.verdict, model);
    if (reply.kind === "failed") showFault(reply.problem);
  });
}

function judge({ fault, stock, end }: Verdict, { goals }: Model): void {
  if (fault) {
    const { line, cycle, process, reason, detail } = fault;
    const place = `${line ? `Line ${line}, at` : "At"} ${cycle}${process ? `:${process}` : ""}`;
    showFault({ line, message: `${place}: ${reason}. ${detail}` });
  } else {
    const made = Object.entries(stock).filter(([name]) => goals.includes(name));
    const figures = made.map(([name, quantity]) => `, ${name} ${number(quantity)}`);
    showVerdict(`Valid: ends at cycle ${number(end)}${figures.join("")}.`, "good");
  }
}

function showVerdict(text: string, tone?: "good"): void {
  checker.cancel();
  say("verdict", text, tone);
  // An editor takes no change while it is telling of one.
  queueMicrotask(() => logEditor.mark());
}

function showFault(problem: Problem): void {
  say("verdict", problem.message, "bad");
  logEditor.mark(problem);
}

function openModel(name: string, text: string, warnings: string[] = []): void {
  file = name;
  decodingWarnings = warnings;
  resetChoices();
  modelEditor.text = text;
  settings.requestSubmit();
}

async function openFile(chosen: File | undefined, isLog: boolean): Promise<void> {
  if (!chosen) return;
  try {
    const warnings: string[] = [];
    const onWarning = (message: string): void => void warnings.push(message);
    const text = decodeText(await chosen.arrayBuffer(), { file: chosen.name, onWarning });
    if (isLog) {
      logEditor.text = text;
      startCheck();
    } else {
      menu.value = "";
      openModel(chosen.name, text, warnings);
    }
  } catch (error) {
    say(isLog ? "verdict" : "model-status", `${chosen.name}: ${toProblem(error).message}`, "bad");
  }
}

settings.addEventListener("submit", (event) => {
  event.preventDefault();
  startSolve();
});
element("reading").addEventListener("change", () => {
  showVerdict("");
  settings.requestSubmit();
});
element("stop").addEventListener("click", () => solver.stop());
element("check").addEventListener("click", startCheck);
element("open").addEventListener("click", () => picker.click());
picker.addEventListener("change", async () => {
  await openFile(picker.files?.[0], false);
  picker.value = "";
});
document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", (event) => {
  const dropped = event.dataTransfer?.files[0];
  if (dropped) event.preventDefault();
  openFile(dropped, (event.target as Element).closest("details") !== null);
});
offerExamples(menu, (name, text) => {
  // An example's comment may name the horizon that suits it.
  horizonField.value = /--horizon (\d+)/.exec(text)?.[1] ?? "";
  openModel(name, text);
});
