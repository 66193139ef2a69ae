import { chmodSync, linkSync, lstatSync, statSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { PSPLIB } from "../formats/samples.js";
import { BAKERY, folder, HEN } from "./stock.js";

describe("outputs", () => {
  test("the schedule is printed, summed up and logged beside the input", () => {
    const { stock, read } = folder({ "bakery.txt": BAKERY });
    const { status, stdout, stderr } = stock("bakery.txt 30");
    expect(status).toBe(0);
    expect(stdout).toMatch(/^Main Processes:\n( \d+:\w+\n){6}No more process doable at cycle 19\nStock:\n/);
    expect(stdout).toContain("Stock:\n blé => 1\n four => 1\n farine => 0\n pain => 6\n");
    expect(stderr).toMatch(
      /^Status: optimal\nBest: pain 6, end 18\nBound: pain 6, end 18\nStop reason: proven/,
    );
    expect(read("bakery.log").match(/^\d+:\w+$/gm)).toHaveLength(6);
  });

  test("standard input has no log, and --json - has standard output to itself", () => {
    const { stock, list } = folder();
    const { stdout } = stock("- 30 --json -", { input: BAKERY });
    expect(JSON.parse(stdout)).toMatchObject({ version: 1, status: "optimal", goals: { pain: 6 }, end: 18 });
    expect(list()).toEqual([]);
  });

  test("a project file gives a report and a CSV, and --quiet no launch lines", () => {
    const { stock, read, list } = folder({ "site.mm": PSPLIB });
    const { stdout } = stock("site.mm 30 --no-log --quiet --report r.html --csv s.csv");
    expect(stdout).toMatch(/^No more process doable at cycle 6\n/);
    expect(read("r.html")).toContain("job2_mode2");
    expect(read("s.csv")).toContain("0,5,job2_mode2,1");
    expect(list()).toEqual(["r.html", "s.csv", "site.mm"]);
  });

  test("--work gives the same bytes again, and --start-from keeps what it is given", () => {
    const { stock, read } = folder({ hen: HEN, "old.log": "0:lay\n2:lay\n4:lay\n" });
    const run = () => stock("hen --max-launches 500 --work 2e6 --workers 1 --seed 7 --log -").stdout;
    const log = run();
    expect(log).toMatch(/^# Main processes\n0:lay\n2:lay\n/);
    expect(run()).toBe(log);
    stock("hen 0 --horizon 6 --start-from old.log --json r.json");
    expect(JSON.parse(read("r.json")).goals).toEqual({ egg: 3 });
  });

  test("with no schedule the exit code is 1 and the earlier log stays", () => {
    const { stock, read } = folder({ loop: "a:1\nsplit:(a:1):(a:2):0\noptimize:(a)\n", "loop.log": "old" });
    const { status, stdout, stderr } = stock("loop 30");
    expect([status, stdout, read("loop.log")]).toEqual([1, "", "old"]);
    expect(stderr).toMatch(/Status: unbounded.*Diagnosis: .*split/s);
  });
});

describe("a schedule too long for a log", () => {
  test("is written as JSON beside the input", () => {
    const { stock, read, list } = folder({ hen: HEN });
    const { status, stderr } = stock("hen 30 --horizon 100 --max-launches 49");
    expect([status, list()]).toEqual([0, ["hen", "hen.json"]]);
    expect(stderr).toContain("--max-launches is 49");
    expect(JSON.parse(read("hen.json")).goals).toEqual({ egg: 50 });
  });

  test("or too long for the time, and replaces no JSON but an earlier result", () => {
    const { stock, read, list } = folder({ hen: HEN, "hen.json": "{}" });
    stock("hen 30 --horizon 100 --max-launches 0");
    expect(stock("hen 30 --horizon 1e12 --max-launches none").stderr).toContain("too little time");
    expect([read("hen.json"), list()]).toEqual(["{}", ["hen", "hen.json", "hen.result.json"]]);
    expect(JSON.parse(read("hen.result.json")).goals).toEqual({ egg: 5e11 });
  });
});

describe("paths", () => {
  test("an input named .log is not replaced", () => {
    const { stock, read, list } = folder({ "x.log": BAKERY });
    stock("x.log");
    expect([read("x.log"), list()]).toEqual([BAKERY, ["x.log", "x.log.log"]]);
  });

  test.each([
    ["--log ./bakery", "cannot write ./bakery: it is the input"],
    ["--json twin", "cannot write twin: it is the input"],
    ["--json bakery.log", "--log and --json cannot both write to bakery.log"],
    ["--log - --csv /dev/stdout", "--log and --csv cannot both write to /dev/stdout"],
    ["--log .", "cannot write .: it is a folder"],
    ["--report nowhere/r.html", "cannot write nowhere/r.html: no such file or folder"],
    ["--log bakery/x", "cannot write bakery/x: a part of the path is not a folder"],
  ])("%s is refused", (flags, message) => {
    const { stock, path, list } = folder({ bakery: BAKERY });
    linkSync(path("bakery"), path("twin"));
    expect(stock(`bakery ${flags}`)).toMatchObject({ status: 2, stderr: `stock: ${message}\n` });
    expect(list()).toEqual(["bakery", "twin"]);
  });

  test("a file redirected to standard input is not replaced", () => {
    const { shell, read } = folder({ bakery: BAKERY });
    expect(shell("stock - --log bakery < bakery").stderr).toBe(
      "stock: cannot write bakery: it is the input\n",
    );
    expect(read("bakery")).toBe(BAKERY);
  });

  test("links are followed and modes are kept", () => {
    const { stock, path, read } = folder({ bakery: BAKERY, real: "old" });
    chmodSync(path("real"), 0o600);
    symlinkSync("real", path("bakery.log"));
    symlinkSync("new.json", path("dangling"));
    stock("bakery --json dangling");
    expect(lstatSync(path("bakery.log")).isSymbolicLink()).toBe(true);
    expect(statSync(path("real")).mode & 0o777).toBe(0o600);
    expect(read("real")).toContain("cuire");
    expect(read("new.json")).toContain("cuire");
  });

  test("pipes and devices are written to, not replaced", () => {
    const { shell, read, path } = folder({ bakery: BAKERY, all: "first\n" });
    shell(
      "mkfifo pipe; cat pipe > copy & stock <(cat bakery) --log pipe --csv /dev/null --json /dev/stdout >> all; wait",
    );
    expect(statSync(path("pipe")).isFIFO()).toBe(true);
    expect(read("copy")).toMatch(/^# Main processes\n/);
    expect(read("all")).toMatch(/^first\n\{/);
  });
});

describe("usage", () => {
  test("--help has examples, and --version the version", () => {
    const { stock } = folder();
    expect(stock("--help")).toMatchObject({ status: 0, stdout: expect.stringContaining("Examples:") });
    expect(stock("--version").stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  });

  test.each([
    ["", "Usage: stock"],
    ["bakery soon", "Give a number of seconds"],
    ["bakery --horizn 5", "Did you mean --horizon?"],
    ["bakery --format xml", "stock, json, psplib"],
    ["- --start-from -", "only one input can be standard input"],
  ])("stock %s is bad usage", (args, text) => {
    expect(folder({ bakery: BAKERY }).stock(args)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(text),
    });
  });
});
