export { newFloats, newInts } from "../common/memory";
export { chunkLength, nextChunk, openChunks } from "./chunks";
export { setTimes } from "./lines";
export { setTexts } from "./texts";
