import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { cpuQuota } from "../src/run/cpu-quota.js";
import { scratch } from "./package/project.js";

function quotaOf(groups, files) {
  const root = scratch();
  onTestFinished(() => rmSync(root, { recursive: true }));
  const write = (path, text) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), `${text}\n`);
  };
  if (groups) write("proc/self/cgroup", groups);
  for (const [path, text] of Object.entries(files)) write(`sys/fs/cgroup/${path}`, text);
  return cpuQuota(root);
}

const version1 = (folder, time) => ({
  [`${folder}/cpu.cfs_quota_us`]: time,
  [`${folder}/cpu.cfs_period_us`]: 50_000,
});

test.each([
  ["a container", "0::/", { "cpu.max": "250000 100000" }, 2.5],
  ["no limit", "0::/", { "cpu.max": "max 100000" }, Infinity],
  ["a service", "0::/a/b", { "a/cpu.max": "max 100000", "a/b/cpu.max": "50000 100000" }, 0.5],
  ["a tighter parent", "0::/a/b", { "a/cpu.max": "200000 100000", "a/b/cpu.max": "800000 100000" }, 2],
  ["another group's limit", "0::/a", { "b/cpu.max": "100000 100000" }, Infinity],
  ["version 1, from a container", "4:cpu,cpuacct:/docker/1f\n3:cpuset:/", version1("cpu", 150_000), 3],
  ["version 1, from the host", "5:cpuset:/b\n4:cpuacct,cpu:/a", version1("cpu/a", 100_000), 2],
  ["version 1 with no limit", "1:cpu:/", version1("cpu", -1), Infinity],
  ["both versions", "1:cpu:/\n0::/", version1("cpu", 200_000), 4],
  ["version 1 for other controllers", "2:cpuset:/\n0::/", { "cpu.max": "100000 100000" }, 1],
  ["a garbled file", "0::/", { "cpu.max": "100000" }, Infinity],
  ["an unreadable file", "0::/", { "cpu.max/folder": "" }, Infinity],
  ["no control groups", "", {}, Infinity],
])("reads the quota of %s", (_, groups, files, cores) => {
  expect(quotaOf(groups, files)).toBe(cores);
});

test.each([
  [0.5, 1],
  [2.5, 2],
  [16, 8],
  [Infinity, 8],
])("a quota of %d on 8 cores gives %d workers, unless more are asked for", async (quota, workers) => {
  vi.resetModules();
  vi.doMock("node:os", () => ({ availableParallelism: () => 8 }));
  vi.doMock("../src/run/cpu-quota.js", () => ({ cpuQuota: () => quota }));
  const { platform } = await import("../src/run/threads.js");
  expect(platform.laneCount(undefined)).toBe(workers);
  expect(platform.laneCount(12)).toBe(12);
});
