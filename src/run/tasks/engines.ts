import { annealing } from "../../wasm/engines/annealing.js";
import { colouring } from "../../wasm/engines/colouring.js";
import { cp } from "../../wasm/engines/cp.js";
import { population } from "../../wasm/engines/population.js";
import { tabu } from "../../wasm/engines/tabu.js";
import type { EngineSpec } from "../../wasm/task-engine.js";

export const ENGINES: EngineSpec[] = [colouring, tabu, annealing, population, cp];
