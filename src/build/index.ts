import { bundleForBrowsers } from "./browser.js";
import { bundle } from "./bundle.js";
import { bundleCommand } from "./command.js";
import { buildCore } from "./core.js";
import { emitDeclarations } from "./declarations.js";
import { writeSchema } from "./schema.js";
import { buildViewer } from "./viewer.js";
import { buildWorker } from "./worker.js";

await buildViewer();
await buildCore("release");
await buildWorker();
if (process.argv.includes("--checked")) await buildCore("checked");
if (!process.argv.includes("--core-only")) {
  await bundle();
  await bundleCommand();
  await bundleForBrowsers();
  emitDeclarations();
  writeSchema();
}
