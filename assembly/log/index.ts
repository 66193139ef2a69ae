export { newFloats, newInts } from "../common/memory";
export { beginBlock, setUp, writeLines } from "./lines";
