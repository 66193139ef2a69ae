import { type Format, formatConfig, formatJsonModel } from "../index.js";
import { writeText } from "./atomic-file.js";
import { assertSafeOutput } from "./output-paths.js";
import { readModel } from "./read-input.js";

interface ConvertFlags {
  format?: Format;
  to?: "stock" | "json";
}

export async function runConvert(input: string, output: string, { format, to }: ConvertFlags): Promise<void> {
  const model = await readModel(input, { format });
  assertSafeOutput(output, input);
  const asJson = to ? to === "json" : /\.json$/i.test(output);
  await writeText(output, asJson ? formatJsonModel(model) : formatConfig(model));
}
