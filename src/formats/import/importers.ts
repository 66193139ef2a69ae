import type { Format } from "../detect-format.js";
import type { ReadOptions } from "../read-options.js";
import { parseDimacs } from "./dimacs.js";
import { parseFlexibleShop } from "./flexible-shop.js";
import type { Imported } from "./imported.js";
import { parseOven } from "./oven.js";
import { parsePatterson } from "./patterson.js";
import { parsePsplib } from "./psplib.js";
import { parseRcpspMax } from "./rcpsp-max.js";
import { parseFlowShop, parseJobShop, parseOpenShop, parsePermutationFlowShop } from "./shop.js";

export type ImportedFormat = Exclude<Format, "stock" | "json">;

export interface Reading extends Imported {
  format: ImportedFormat;
}

const IMPORTERS: Record<ImportedFormat, (text: string, options: ReadOptions) => Imported> = {
  psplib: parsePsplib,
  patterson: parsePatterson,
  jobshop: parseJobShop,
  fjs: parseFlexibleShop,
  openshop: parseOpenShop,
  flowshop: parseFlowShop,
  "permutation-flowshop": parsePermutationFlowShop,
  "rcpsp-max": parseRcpspMax,
  oven: parseOven,
  dimacs: parseDimacs,
};

export function importAs(format: ImportedFormat, text: string, options: ReadOptions): Reading {
  return { ...IMPORTERS[format](text, options), format };
}

/** Such as `--format openshop or --format flowshop`. */
export function formatFlags(formats: Format[]): string {
  return formats.map((format) => `--format ${format}`).join(" or ");
}
