import type { Launch } from "../model/result.js";

type Label = Pick<Launch, "process" | "mode" | "resources" | "duration">;

/**
 * What follows `cycle:` in a log: the process, and in brackets its mode, resources and duration as far as
 * it has any. Such as `bake`, `bake(quick)`, `bake(|oven;baker)` or `bake(quick|oven|12)`.
 */
export function launchLabel({ process, mode = "", resources = [], duration }: Label): string {
  if (duration !== undefined) return `${process}(${mode}|${resources.join(";")}|${duration})`;
  if (resources.length > 0) return `${process}(${mode}|${resources.join(";")})`;
  return mode ? `${process}(${mode})` : process;
}

/** Text of any other form is returned whole as the process, which no model then knows. */
export function parseLaunchLabel(text: string): Label {
  const parts = /^([^()|]+)\(([^()|]*)(?:\|([^()|]*)(?:\|\s*(\d{1,16})\s*)?)?\)$/.exec(text.trim());
  if (!parts || Number(parts[4]) > Number.MAX_SAFE_INTEGER) return { process: tidy(text) };
  const mode = tidy(parts[2]);
  const resources = (parts[3] ?? "").split(";").map(tidy).filter(Boolean);
  return {
    process: tidy(parts[1]),
    ...(mode && { mode }),
    ...(resources.length > 0 && { resources }),
    ...(parts[4] && { duration: Number(parts[4]) }),
  };
}

function tidy(name: string): string {
  return name.trim().normalize();
}
