import { chmodSync, existsSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { BAKERY, folder, HEN } from "./stock.js";

/** Says when the command has searched for a while. Processor time keeps that true on a busy machine. */
const ANNOUNCE = `setInterval(() => process.cpuUsage().user > 600_000 && console.error("searching"), 20).unref();`;

/** A shop far too large to be proven in a test's lifetime. */
const HARD = `20 20\n${Array.from({ length: 20 }, (_, job) =>
  Array.from(
    { length: 20 },
    (_, step) =>
      `${(job * 7 + step * [1, 3, 7, 9, 11][job % 5]) % 20} ${1 + (((job + 3) * (step + 5) * 31) % 97)}`,
  ).join(" "),
).join("\n")}`;

/** A log of 200 million lines, which takes seconds to write. */
const LONG_LOG = "hen 600 --horizon 4e8 --max-launches none";

const until = (condition) => vi.waitUntil(condition, { timeout: 30_000, interval: 5 });

describe("a signal", () => {
  test.each(["SIGINT", "SIGTERM"])("%s during the search leaves the best schedule so far", async (signal) => {
    const { start, stock, list } = folder({ shop: HARD, "announce.cjs": ANNOUNCE });
    const run = start("shop 600 --workers 1 --report r.html", { node: ["--require", "./announce.cjs"] });
    await until(() => run.stderr().includes("searching"));
    run.child.kill(signal);
    expect(await run.ended).toMatchObject({
      status: 130,
      stderr: expect.stringContaining("Stop reason: interrupted"),
    });
    expect(list()).not.toContain("r.html");
    expect(stock("check shop shop.log --quiet").stdout).toMatch(/^Trace completed.* done => 400\n/s);
  });

  test("before a large model has a schedule ends the run at once, and leaves the earlier log", () => {
    const early = `WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
      construct: (Instance, args) => (process.kill(process.pid, "SIGINT"), new Instance(...args)),
    });`;
    const processes = Array.from({ length: 10_001 }, (_, at) => `p${at}:(ore:1):(metal:1):${1 + at}\n`);
    const large = `ore:5\n${processes.join("")}optimize:(metal)`;
    const { stock, read } = folder({ large, "large.log": "old", "early.cjs": early });
    const { status } = stock("large 600 --workers 1", { node: ["--require", "./early.cjs"] });
    expect([status, read("large.log")]).toEqual([null, "old"]);
  });

  test("during a long log leaves the earlier log, and the schedule as JSON", async () => {
    const { start, stock, read, list } = folder({ hen: HEN, "hen.log": "old" });
    const run = start(LONG_LOG);
    await until(() => list().length === 3);
    run.child.kill("SIGINT");
    expect((await run.ended).status).toBe(130);
    expect([read("hen.log"), list()]).toEqual(["old", ["hen", "hen.json", "hen.log"]]);
    expect(stock("check hen hen.json").stdout).toContain("egg => 200000000");
  });

  test("leaves an endless project a valid log of its start", async () => {
    const { start, stock, list } = folder({ hen: HEN });
    const run = start("hen 600 --max-launches 2e8");
    await until(() => list().length === 2);
    run.child.kill("SIGINT");
    expect(await run.ended).toMatchObject({ status: 130, stderr: expect.stringContaining("only the first") });
    expect(stock("check hen hen.log --quiet").stdout).toMatch(/^Trace completed.* egg => [1-9]/s);
    expect(list()).toEqual(["hen", "hen.json", "hen.log"]);
  });

  test("ends a run that is stuck on a full pipe", async () => {
    const run = folder({ hen: HEN }).start(`${LONG_LOG} --log -`);
    await until(() => run.child.stdout.read(1));
    run.child.kill("SIGINT");
    await until(() => run.child.signalCode);
    expect(run.child.signalCode).toBe("SIGINT");
  });

  test("that cannot be caught leaves the earlier log", async () => {
    const { start, read, list } = folder({ hen: HEN, "hen.log": "old" });
    const run = start(LONG_LOG);
    await until(() => list().length === 3);
    run.child.kill("SIGKILL");
    await run.ended;
    expect(read("hen.log")).toBe("old");
  });
});

describe("a failed write", () => {
  test("partway through leaves the earlier log and nothing else", () => {
    const { shell, read, list } = folder({ hen: HEN, "hen.log": "old" });
    const run = shell("ulimit -f 100; stock hen 30 --horizon 1e6");
    expect(run).toMatchObject({
      status: 2,
      stderr: "stock: cannot write hen.log: the file would be too large\n",
    });
    expect([read("hen.log"), list()]).toEqual(["old", ["hen", "hen.log"]]);
  });

  test.runIf(existsSync("/dev/full"))("to a full disk is one line", () => {
    const { shell } = folder({ bakery: BAKERY });
    expect(shell("stock bakery --log /dev/full; stock bakery > /dev/full")).toMatchObject({
      status: 2,
      stderr:
        "stock: cannot write /dev/full: the disk is full\nstock: cannot write standard output: the disk is full\n",
    });
  });

  test("to a read-only folder is found before the search", () => {
    // Root may write anywhere, so it gives up its rights once the command is loaded.
    const humble =
      'process.on("newListener", (name) => name === "uncaughtException" && !process.getuid() && process.setuid(65534));';
    const { stock, path, read } = folder({ shop: HARD, "shop.log": "old", "humble.cjs": humble });
    chmodSync(path("."), 0o555);
    const run = stock("shop 600", { node: ["--require", "./humble.cjs"] });
    chmodSync(path("."), 0o755);
    expect(run).toMatchObject({ status: 2, stderr: "stock: cannot write shop.log: permission denied\n" });
    expect(read("shop.log")).toBe("old");
  });
});

describe("a reader that leaves early", () => {
  test("ends a log quietly", () => {
    const run = folder({ hen: HEN }).shell(`set -o pipefail; stock ${LONG_LOG} --log - | head -2`);
    expect(run).toMatchObject({ status: 0, stdout: "# Main processes\n0:lay\n" });
    expect(run.stderr).not.toMatch(/EPIPE|stock:|error/i);
  });

  test("does not change the checker's exit code", () => {
    const log = `${Array.from({ length: 50_000 }, (_, i) => `${2 * i}:lay\n`).join("")}0:lay\n`;
    const run = folder({ hen: HEN, log }).shell("set -o pipefail; stock check hen log | head -1");
    expect(run).toMatchObject({ status: 1, stdout: "Evaluating: 0:lay\n", stderr: "" });
  });
});

test("progress is shown on a terminal, and only there", ({ skip }) => {
  const { shell, stock } = folder({ shop: HARD });
  if (!shell("script --version").stdout.includes("util-linux")) skip();
  const { stdout } = shell(
    `script -qc '"$STOCK_NODE" "$STOCK_BIN" shop 1.2 --workers 1 > /dev/null' /dev/null`,
  );
  expect(stdout).toMatch(/\d s left \| gap .* \| best done 400, end \d+ \| bound /);
  expect(stock("shop 0.8 --workers 1").stderr).toMatch(/^Read as: .*\nStatus: /);
});

test("a chain of 50,000 steps is solved, logged and checked", () => {
  const steps = Array.from({ length: 50_000 }, (_, i) => `p${i}:(s${i}:1):(s${i + 1}:1):1\n`);
  const { stock } = folder({ chain: `s0:1\n${steps.join("")}optimize:(s50000)\n` });
  expect(stock("chain 30 --quiet --workers 1").stderr).toContain("Best: s50000 1, end 50000\n");
  expect(stock("check chain chain.log --quiet").status).toBe(0);
});
