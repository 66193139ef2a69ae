import { formatConfig, formatJsonModel, InputError, type Model } from "../index.js";
import { writeText } from "./atomic-file.js";
import { assertSafeOutput } from "./output-paths.js";
import { type ReadFlags, readModel } from "./read-input.js";
import { printNotes, warn } from "./terminal.js";

interface ConvertFlags extends ReadFlags {
  to?: "stock" | "json";
}

export async function runConvert(input: string, output: string, flags: ConvertFlags): Promise<void> {
  const notes: string[] = [];
  const model = await readModel(input, flags, notes);
  assertSafeOutput(output, [input]);
  printNotes(notes);
  const asJson = flags.to ? flags.to === "json" : /\.json$/i.test(output);
  await writeText(output, asJson ? formatJsonModel(model) : configText(model));
}

function configText(model: Model): string {
  try {
    return formatConfig(model, { onWarning: warn });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.message, { hint: "keep this model as JSON: give --to json" });
  }
}
