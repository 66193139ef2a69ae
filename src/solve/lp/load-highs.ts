import type { Highs, InitOptions } from "highs";

export type HighsModule = { default(options?: InitOptions): Promise<Highs> };

/** Loads a new instance of the LP library. Rejects where it cannot be had. */
export async function loadHighs(): Promise<Highs> {
  // The package's types describe its CommonJS file, which has one more level of `default`.
  const { default: start } = (await import("highs")) as unknown as HighsModule;
  return start();
}
