import { expect, test } from "vitest";
import { renderReport } from "../../src/report/index.js";
import { jobShop, named, paintShop, pottery } from "../report/schedules.js";
import { describeInChromium, POLL } from "./chromium.js";

describeInChromium("the report", (newPage) => {
  async function open({ model, result }, { title = "test", progress = [], ...browserOptions } = {}) {
    const page = await newPage({ offline: true, ...browserOptions });
    await page.setContent(renderReport(model, result, { title, progress }));
    await page.locator(".bar").first().waitFor();
    return page;
  }
  const tooltipOf = async (page, target, options = {}) => {
    await target.hover(options);
    return page.getByRole("tooltip").innerText();
  };

  test("marks the repeat, and tells of a bar and a level under the pointer", async () => {
    const page = await open(pottery(5e8));
    expect(await page.locator("#gantt .ruler b").innerText()).toBe("↻ 10 cycles × 500,000,000");
    expect(await tooltipOf(page, page.locator(".bar").last())).toMatch(/^fire\s+From cycle 7\s+To cycle 15/);
    const level = page.locator(".level.goal");
    const position = { x: (await level.boundingBox()).width - 3, y: 30 };
    expect(await tooltipOf(page, level, { position })).toContain("500,000,000 at cycle 5,000,000,005");
  });

  test("zooms by button, key and drag, and switches its rows", async () => {
    const page = await open(jobShop(8, 5));
    const bars = () => page.locator(".bar").count();
    await page.getByLabel("Zoom in").first().click();
    await expect.poll(bars, POLL).toBeLessThan(40);
    await page.locator("#gantt").press("0");
    await expect.poll(bars, POLL).toBe(40);
    const { x, y } = await page.locator(".lane").first().boundingBox();
    await page.mouse.move(x + 1, y + 5);
    await page.mouse.down();
    await page.mouse.move(x + 20, y + 5);
    await page.mouse.up();
    await expect.poll(bars, POLL).toBeLessThan(12);
    expect(await page.locator(".row").count()).toBe(5);
    await page.getByText("By process").click();
    expect(await page.locator(".row").count()).toBe(40);
  });

  test("shows a plan's own dates in any time zone, within a phone's width", async () => {
    const plan = paintShop();
    const progress = [{ seconds: 0.01, best: plan.result, bound: plan.result.bound, gap: null }];
    const viewport = { width: 360, height: 700 };
    const page = await open(plan, { progress, viewport, timezoneId: "Asia/Tokyo", colorScheme: "dark" });
    expect(await tooltipOf(page, page.locator(".bar.late"))).toMatch(
      /With Ann\s+From 2026-03-03 06:00.*20 cycles late/s,
    );
    expect(await page.locator("#gantt .ruler").innerText()).toContain("Tue 3 Mar");
    expect(await page.locator("#search canvas").count()).toBe(1);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  test("shows a name that looks like HTML as text", async () => {
    const name = "</script><img src=x onerror=alert`1`>";
    const page = await open(named(name), { title: name });
    expect(await tooltipOf(page, page.locator(".bar"))).toContain(name);
    expect(await page.locator("img").count()).toBe(0);
  });
});
