import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";
import { preview } from "vite";
import { afterAll, afterEach, beforeAll, describe, expect } from "vitest";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
const MISSING = "no Chromium found: put it on the PATH, or its path in CHROMIUM";
const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
];

const executablePath =
  process.env.CHROMIUM ||
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .find(existsSync);

/**
 * A suite whose tests get pages from `newPage` and fail on any error in them but the `expected`.
 * Without Chromium it is skipped, except in CI, where it fails.
 */
export function describeInChromium(name, define) {
  if (!executablePath && process.env.CI) throw new Error(MISSING);
  if (!executablePath) process.stderr.write(`Skipping the browser tests of ${name}: ${MISSING}.\n`);
  describe.skipIf(!executablePath)(name, () => {
    let browser: Browser;
    const errors = [];
    beforeAll(async () => {
      browser = await chromium.launch({ executablePath, args: QUIET });
    }, 60_000);
    afterEach(async () => {
      for (const context of browser.contexts()) await context.close();
      expect(errors.splice(0)).toEqual([]);
    });
    afterAll(() => browser?.close());
    define(async ({ expected, ...options } = {}) => {
      const page = await browser.newPage(options);
      page.on("pageerror", (error) => errors.push(error.message));
      page.on("console", (message) => {
        if (message.type() === "error" && !expected?.test(message.text())) errors.push(message.text());
      });
      return page;
    });
  });
}

export type Site = Awaited<ReturnType<typeof serve>>;

/** Serves a built site on this machine, under a sub-path. */
export async function serve(folder, base) {
  const settings = { root: folder, base, build: { outDir: "." }, preview: { host: "127.0.0.1", port: 0 } };
  const server = await preview({ ...settings, configFile: false, appType: "mpa", logLevel: "error" });
  return { url: server.resolvedUrls.local[0], close: () => server.close() };
}

export const POLL = { timeout: 20_000 };
