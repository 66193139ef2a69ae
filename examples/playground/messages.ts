import type { Model, Progress, Result, Verdict } from "stock-exchange-sim";
import type { Problem } from "./editor.js";

export interface SolveJob {
  kind: "solve";
  model: Model;
  title: string;
  seconds: number;
  horizon?: number;
}

export interface CheckJob {
  kind: "check";
  model: Model;
  log: string;
  horizon?: number;
}

export type Request = SolveJob | CheckJob | { kind: "stop" };

/** A job ends with its first reply that is neither progress nor a warning. */
export type Reply =
  | { kind: "warning"; message: string }
  | { kind: "progress"; progress: Progress }
  | { kind: "solved"; result: Result; report: string; csv: string }
  | { kind: "checked"; verdict: Verdict }
  | { kind: "failed"; problem: Problem };
