// A container's share of the processors, from Linux's control groups. Node 20 does not count it.

import { existsSync, readFileSync } from "node:fs";

/** The cores' worth of time that this process may use, or Infinity. `root` holds `proc` and `sys`. */
export function cpuQuota(root = ""): number {
  const groups = read(`${root}/proc/self/cgroup`);
  const mount = `${root}/sys/fs/cgroup`;
  const version1 = /^\d+:(?:[^:\n]*,)?cpu(?:,[^:\n]*)?:(.*)$/m.exec(groups);
  if (version1) return tightest(`${mount}/cpu`, version1[1], quotaInVersion1);
  const version2 = /^0::(.*)$/m.exec(groups);
  return version2 ? tightest(mount, version2[1], quotaInVersion2) : Infinity;
}

/** A group is held to its ancestors' quotas too. A container may see only its own group, as the topmost. */
function tightest(mount: string, group: string, quotaIn: (folder: string) => number): number {
  let folder = mount;
  let quota = quotaIn(folder);
  for (const name of group.split("/").filter(Boolean)) {
    folder += `/${name}`;
    quota = Math.min(quota, quotaIn(folder));
  }
  return quota;
}

function quotaInVersion1(folder: string): number {
  const time = Number(read(`${folder}/cpu.cfs_quota_us`));
  return time > 0 ? share(time, Number(read(`${folder}/cpu.cfs_period_us`))) : Infinity;
}

function quotaInVersion2(folder: string): number {
  const [time, period] = read(`${folder}/cpu.max`).split(" ").map(Number);
  return share(time, period);
}

function share(time: number, period: number): number {
  return time > 0 && period > 0 ? time / period : Infinity;
}

/** Empty when it cannot be read. Asking first is cheaper than the error, and most of these files are missing. */
function read(path: string): string {
  try {
    return existsSync(path) ? readFileSync(path, "utf8") : "";
  } catch {
    return "";
  }
}
