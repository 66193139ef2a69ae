import { availableParallelism } from "node:os";
import { cpuQuota } from "./cpu-quota.js";

let quota: number | undefined;

/** Rounded down: threads that overdraw a quota are all paused together, the one that keeps the deadline too. */
export function usableCores(): number {
  quota ??= cpuQuota();
  return Math.max(1, Math.min(availableParallelism(), Math.floor(quota)));
}
