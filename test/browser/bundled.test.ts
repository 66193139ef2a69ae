import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { parseModel, solve } from "../../src/index.js";
import { usePackedProject, vite } from "../package/project.js";
import { samples } from "../package/samples.js";
import { describeInChromium, POLL, type Site, serve } from "./chromium.js";

const BASE = "/some/sub-path/";

const PAGE = `<!doctype html><link rel="icon" href="data:,">
  <output></output><button>Stop</button>
  <script type="module" src="./main.js"></script>
  <script type="module">
    import * as library from "stock-exchange-sim";
    import * as report from "stock-exchange-sim/report";
    window.api = { ...library, ...report };
  </script>`;

const KINDS = {
  shop: "3 2\n0 3 1 2\n1 4 0 1\n0 2 1 5\n",
  plan: readFileSync("examples/plans/order-by-friday.json", "utf8"),
  finite: "leaf:2\nbrew:(leaf:1):(tea:1):4\noptimize:(tea)",
  steady: "pot:1\nbrew:(pot:1):(pot:1;tea:1):4\noptimize:(tea)",
  growing: "tea:2\nplant:(tea:2):(bush:1):5\npick:(bush:1):(bush:1;tea:1):3\noptimize:(tea)",
};

describeInChromium("a Vite build with no settings", (newPage) => {
  const project = usePackedProject();
  let site: Site;
  beforeAll(async () => {
    writeFileSync(join(project.folder, "index.html"), PAGE);
    for (const { webFile, code } of samples) if (webFile) writeFileSync(join(project.folder, webFile), code);
    await vite(project.folder, "build", "--base", BASE);
    site = await serve(join(project.folder, "dist"), BASE);
  }, 120_000);
  afterAll(() => site?.close());

  async function open() {
    const page = await newPage();
    await page.goto(site.url);
    return page;
  }

  test("runs the manual's sample in a Web Worker", async () => {
    const page = await open();
    await expect.poll(() => page.locator("output").innerText(), POLL).toBe("optimal: 2 loaves");
  });

  test.each(Object.entries(KINDS))("gives on the page what Node gives for a %s model", async (_, config) => {
    const options = { horizon: 120, work: 5e6, workers: 1 };
    const expected = await solve(parseModel(config), options);
    const { result, valid, page } = await (await open()).evaluate(
      async ({ config, options }) => {
        const { parseModel, solve, check, renderReport } = window.api;
        const model = parseModel(config);
        const result = await solve(model, options);
        return { result, valid: check(model, result.launches).valid, page: renderReport(model, result) };
      },
      { config, options },
    );
    expect(result).toEqual(expected);
    expect(valid).toBe(true);
    expect(page).toContain('id="gantt"');
  });

  test("leaves the page's timers running, so that one can stop it", async () => {
    const stopReason = await (await open()).evaluate(async (config) => {
      const stop = new AbortController();
      setTimeout(() => stop.abort(), 50);
      const options = { horizon: 150, seconds: 30, signal: stop.signal };
      return (await window.api.solve(window.api.parseConfig(config), options)).stopReason;
    }, KINDS.growing);
    expect(stopReason).toBe("interrupted");
  });
});
