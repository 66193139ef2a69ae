import type { Launch } from "../model/result.js";

type Label = Pick<Launch, "process" | "mode" | "resources">;

/** What follows `cycle:` in a log: `bake`, or `bake(quick)`, `bake(|oven;baker)`, `bake(quick|oven)`. */
export function launchLabel({ process, mode = "", resources = [] }: Label): string {
  if (resources.length > 0) return `${process}(${mode}|${resources.join(";")})`;
  return mode ? `${process}(${mode})` : process;
}

/** Text of any other form is returned whole as the process, which no model then knows. */
export function parseLaunchLabel(text: string): Label {
  const parts = /^([^()|]+)\(([^()|]*)(?:\|([^()|]*))?\)$/.exec(text.trim());
  if (!parts) return { process: tidy(text) };
  const mode = tidy(parts[2]);
  const resources = (parts[3] ?? "").split(";").map(tidy).filter(Boolean);
  return { process: tidy(parts[1]), ...(mode && { mode }), ...(resources.length > 0 && { resources }) };
}

function tidy(name: string): string {
  return name.trim().normalize();
}
