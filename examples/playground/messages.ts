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

/** A job ends when it is solved or checked, or has failed. */
export type Reply =
  | { kind: "warning"; message: string }
  | { kind: "progress"; progress: Progress }
  /** The search has ended. A large schedule takes some seconds to draw. */
  | { kind: "drawing" }
  | { kind: "solved"; result: Result; report: string; csv: string }
  | { kind: "checked"; verdict: Verdict }
  | { kind: "failed"; problem: Problem };
