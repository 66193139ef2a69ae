import { execFileSync } from "node:child_process";

export function emitDeclarations(): void {
  const command = ["node_modules/typescript/bin/tsc", "--project", "tsconfig.declarations.json"];
  execFileSync(process.execPath, command, { stdio: "inherit" });
}
