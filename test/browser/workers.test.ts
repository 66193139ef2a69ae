import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, expect, test } from "vitest";
import { check, parseModel, solve } from "../../src/index.js";
import { THREADED } from "../package/hard.js";
import { usePackedProject, vite } from "../package/project.js";
import { describeInChromium, POLL, type Site, serve } from "./chromium.js";

const LIBRARY = "stock-exchange-sim";

/** Defines `run`, in a page or a worker. */
const app = (library) => `import { parseModel, solve } from "${library}";
  globalThis.run = async ({ text, options }) => {
    const warnings = [];
    const result = await solve(parseModel(text), { ...options, onWarning: (text) => warnings.push(text) });
    return { result, warnings };
  };`;

const IN_A_WORKER = {
  "worker.js": `${app(LIBRARY)} onmessage = async ({ data }) => postMessage(await run(data));`,
  "owner.js": `const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
    window.run = (job) => new Promise((resolve) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.postMessage(job);
    });`,
};

const html = (script, { type = "module", policy = "" } = {}) =>
  `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">
  ${policy && `<meta http-equiv="Content-Security-Policy" content="${policy}">`}
  <script type="${type}" src="${script}"></script>`;

const STRICT = "script-src 'self' 'wasm-unsafe-eval'";

describeInChromium("Web Workers", (newPage) => {
  const project = usePackedProject();
  const path = (...names) => join(project.folder, ...names);
  let site: Site;
  let otherOrigin: Site;

  function write(folder, files) {
    mkdirSync(path(folder), { recursive: true });
    for (const [name, text] of Object.entries(files)) writeFileSync(path(folder, name), text);
  }

  async function buildWithVite(name, files) {
    write(name, files);
    await vite(path(name), "build", "--base", "./", "--outDir", path("site", name));
  }

  beforeAll(async () => {
    cpSync(path("node_modules", LIBRARY, "dist/browser"), path("site/library"), { recursive: true });
    [site, otherOrigin] = [await serve(path("site"), "/"), await serve(path("site/library"), "/")];
    write("site", {
      "plain.js": app("./library/index.js"),
      "plain.html": html("plain.js"),
      "remote.js": app(`${otherOrigin.url}index.js`),
      "remote.html": html("remote.js"),
      "esbuild.html": html("esbuild.js", { type: "" }),
      "allowing.html": html("plain.js", { policy: `${STRICT}; worker-src blob:` }),
      "strict.html": html("plain.js", { policy: STRICT }),
      "trusted-types.html": html("plain.js", { policy: "require-trusted-types-for 'script'" }),
    });
    const stdin = { contents: app(LIBRARY), resolveDir: project.folder };
    buildSync({ stdin, bundle: true, outfile: path("site/esbuild.js") });
    await buildWithVite("vite", { "index.html": html("./app.js"), "app.js": app(LIBRARY) });
    await buildWithVite("nested", { "index.html": html("./owner.js"), ...IN_A_WORKER });
  }, 180_000);
  afterAll(() => Promise.all([site?.close(), otherOrigin?.close()]));

  async function runAt(page, address, job) {
    let threads = 0;
    page.on("worker", (worker) => {
      if (worker.url().startsWith("blob:")) threads++;
    });
    await page.goto(new URL(address, site.url).href);
    return { ...(await page.evaluate((job) => window.run(job), job)), threads };
  }

  async function expectAsInNode(address, job) {
    const page = await newPage();
    const result = await solve(parseModel(job.text), job.options);
    expect(await runAt(page, address, job)).toEqual({
      result,
      warnings: [],
      threads: job.options.workers - 1,
    });
    const left = () => page.workers().filter((worker) => worker.url().startsWith("blob:")).length;
    await expect.poll(left, POLL).toBe(0);
  }

  test.each([
    ["plain modules", "plain.html", "plan"],
    ["a library from another origin", "remote.html", "config"],
    ["an esbuild bundle", "esbuild.html", "shop"],
    ["a Vite build", "vite/index.html", "shop"],
    ["a Vite build that solves in a worker", "nested/index.html", "plan"],
    ["a policy that allows them", "allowing.html", "config"],
  ])("give what Node's threads give, with %s", (_, address, kind) => expectAsInNode(address, THREADED[kind]));

  test("give the same on a page that is a file", () =>
    expectAsInNode(pathToFileURL(path("site/esbuild.html")), THREADED.config));

  test("give the same when they search long enough to share their findings", () =>
    expectAsInNode("plain.html", { ...THREADED.shop, options: { work: 4e7, workers: 2, seed: 5 } }));

  async function expectAlone(page, address, warnings) {
    const outcome = await runAt(page, address, THREADED.config);
    expect(outcome).toMatchObject({ warnings, result: { status: "feasible", stopReason: "work" } });
    const { stock } = check(parseModel(THREADED.config.text), outcome.result.launches);
    expect(stock.coin).toBe(outcome.result.goals.coin);
    expect(stock.coin).toBeGreaterThan(40);
  }

  test.each([
    ["strict.html", /worker-src/],
    ["trusted-types.html", /TrustedScriptURL/],
  ])("refused by %s, leave one thread and one warning", async (address, expected) => {
    await expectAlone(await newPage({ expected }), address, [expect.stringMatching(expected)]);
  });

  test("whose script cannot be fetched leave one thread and one warning", async () => {
    const page = await newPage({ expected: /Failed to load/ });
    await page.route("**/library/worker-*.js", (route) => route.abort());
    await expectAlone(page, "plain.html", [expect.stringMatching(/^A worker failed.*fetch/)]);
  });

  test("are not asked for where there are none", async () => {
    const page = await newPage();
    await page.addInitScript("delete window.Worker");
    await expectAlone(page, "plain.html", []);
  });
});
