import type { Highs } from "highs";
import type { HighsModule } from "./load-highs.js";

/**
 * The build puts both files beside the browser entry. Bundlers copy what `new URL` names as it is,
 * so loading needs no code splitting, which a bundled worker may lack.
 */
export async function loadHighs(): Promise<Highs> {
  const script = new URL("./highs.js", import.meta.url).href;
  const binary = new URL("./highs.wasm", import.meta.url).href;
  const { default: start }: HighsModule = await import(/* @vite-ignore */ /* webpackIgnore: true */ script);
  return start({ locateFile: () => binary });
}
