import { bundle } from "./bundle.js";
import { buildCore } from "./core.js";

await buildCore("release");
if (process.argv.includes("--checked")) await buildCore("checked");
if (!process.argv.includes("--core-only")) await bundle();
