import { readFileSync } from "node:fs";

/** A package's licence as a comment that minifiers keep. */
export function licenceNotice(name: string): string {
  return `/*! ${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8").trim()}\n*/`;
}
