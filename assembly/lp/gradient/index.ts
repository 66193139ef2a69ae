// The engine for linear programmes that are too large for the simplex tableau. Its answers are approximate.

export { newFloats, newInts } from "../../common/memory";
export { begin, descend } from "./descent";
export { loadMatrix } from "./matrix";
export { relativeError, writeSolution } from "./solution";
