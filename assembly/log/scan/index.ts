export { newFloats, newInts } from "../../common/memory";
export { scan, scanned } from "./lines";
export { learn } from "./tails";
