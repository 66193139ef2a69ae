import type { EngineSpec } from "../../wasm/task-engine.js";

export const ENGINES: EngineSpec[] = [];
