import { readdirSync, readFileSync, rmSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { HARD_SHOP } from "../package/hard.js";
import { scratch, vite } from "../package/project.js";
import { describeInChromium, POLL, type Site, serve } from "./chromium.js";

const KITCHEN = "flour:4\noven:1\nbake:(flour:2;oven:1):(crêpe:1;oven:1):3\noptimize:(crêpe)\n";

describeInChromium("the playground", (newPage) => {
  let folder = "";
  let site: Site;
  beforeAll(async () => {
    folder = scratch();
    await vite(".", "build", "examples/playground", "--outDir", folder);
    site = await serve(folder, "/tools/playground/");
  }, 120_000);
  afterAll(async () => {
    await site?.close();
    rmSync(folder, { recursive: true, force: true });
  });

  async function open(options = {}) {
    const page = await newPage(options);
    await page.goto(site.url);
    return page;
  }
  const heading = (page) => page.frameLocator("#report").locator("h1").innerText();
  const textOf = (page, id) => expect.poll(() => page.locator(`#${id}`).innerText(), POLL);

  test("lists every example, and solves the one picked, within a phone's width", async () => {
    const page = await open({ viewport: { width: 360, height: 700 } });
    const files = [...readdirSync("examples"), ...readdirSync("examples/plans")];
    const names = await page.locator("optgroup option").allInnerTexts();
    expect(names.toSorted()).toEqual(files.filter((name) => /\.(stock|json)$/.test(name)).sort());
    await page.getByLabel("Example").selectOption({ label: names.at(-1) });
    await expect.poll(() => heading(page), POLL).toBe(names.at(-1));
    await page.frameLocator("#report").locator(".bar").first().waitFor();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  test("takes the horizon that an example's comment names", async () => {
    const page = await open();
    await page.getByLabel("Example").selectOption({ label: "print-farm.stock" });
    expect(await page.getByLabel("Horizon").inputValue()).toBe("60");
  });

  test("marks an error as it is typed, solves by keyboard, and checks its own log", async () => {
    const page = await open();
    const model = page.getByRole("textbox", { name: "Model" });
    await model.fill(KITCHEN.replace("oven:1\n", "oven:x\n"));
    await textOf(page, "model-status").toMatch(/^Line 2: /);
    expect(await page.locator(".cm-lintRange-error").innerText()).toBe("x");
    await model.fill(KITCHEN);
    await model.press("ControlOrMeta+Enter");
    await expect
      .poll(() => page.frameLocator("#report").locator(".tiles").innerText(), POLL)
      .toMatch(/crêpe\s+2/);

    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("button", { name: "Log" }).press("Enter"),
    ]);
    const log = readFileSync(await download.path(), "utf8");
    expect(log).toContain("0:bake\n3:bake\n");
    await page.getByText("Check a log").click();
    const checked = async (text) => {
      await page.getByRole("textbox", { name: "Log" }).fill(text);
      await page.getByRole("button", { name: "Check", exact: true }).click();
    };
    await checked(log);
    await textOf(page, "verdict").toBe("Valid: ends at cycle 6, crêpe 2.");
    await checked(log.replace("3:bake", "2:bake"));
    await textOf(page, "verdict").toMatch(/^Line 3, at 2:bake: stock insufficient/);
  });

  test("opens a dropped file in UTF-16", async () => {
    const page = await open();
    const dataTransfer = await page.evaluateHandle(
      (bytes) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(bytes)], "kitchen.txt"));
        return transfer;
      },
      [...Buffer.from(`\uFEFF${KITCHEN}`, "utf16le")],
    );
    await page.dispatchEvent("#model .cm-content", "drop", { dataTransfer });
    await expect.poll(() => heading(page), POLL).toBe("kitchen.txt");
    expect(await page.locator("#model").innerText()).toContain("optimize:(crêpe)");
  });

  test("offers a file's formats and instances, and says what it is read as", async () => {
    const page = await open();
    const buffer = Buffer.from("instance é\n1 2\n15 17\ninstance b\n2 2\n15 16\n17 18\n", "latin1");
    await page.locator("#file").setInputFiles({ name: "two.txt", mimeType: "text/plain", buffer });
    await textOf(page, "model-status").toContain("reads as openshop and as flowshop");
    await textOf(page, "model-warnings").toMatch(/^Warning: .*Windows-1252/);
    await page.getByLabel("Format").selectOption("openshop");
    await textOf(page, "model-status").toContain("Read as: open shop (1 job, 2 machines)");
    await page.getByLabel("Instance").selectOption("b");
    await textOf(page, "model-status").toContain("Read as: open shop (2 jobs, 2 machines)");
    await expect.poll(() => page.frameLocator("#report").locator(".tiles").innerText(), POLL).toContain("35");
  });

  test("shows best and bound as it goes, and keeps the best when stopped", async () => {
    const page = await open();
    await page.getByLabel("Seconds").fill("600");
    await page
      .locator("#file")
      .setInputFiles({ name: "hard.jsp", mimeType: "text/plain", buffer: Buffer.from(HARD_SHOP) });
    await textOf(page, "model-status").toContain("400");
    await textOf(page, "best").toMatch(/end [\d,]+/);
    await textOf(page, "bound").toMatch(/end [\d,]+/);
    const cores = await page.evaluate(() => navigator.hardwareConcurrency);
    await expect.poll(() => page.workers().length, POLL).toBe(cores);
    await page.getByRole("button", { name: "Stop" }).click();
    await textOf(page, "run-status").toMatch(/^Stopped/);
    await expect.poll(() => page.frameLocator("#report").locator(".bar").count(), POLL).toBe(400);
  });
});
