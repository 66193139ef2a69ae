export { newFloats, newInts } from "../common/memory";
export { setTexts, setTimes, writeLines } from "./lines";
