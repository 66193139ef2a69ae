import { writeFileSync } from "node:fs";
import { modelSchema } from "../formats/json/schema.js";

export function writeSchema(): void {
  writeFileSync("dist/model.schema.json", `${JSON.stringify(modelSchema(), null, 2)}\n`);
}
