import { defineConfig } from "vitest/config";

const shared = { include: ["test/**/*.test.ts"], testTimeout: 60_000 };

export default defineConfig({
  test: {
    // No test is timed, so no core has to be kept free.
    maxWorkers: "100%",
    projects: [
      { test: { ...shared, name: "release" } },
      {
        // The solver's tests run again on a core that traps on any out-of-bounds access.
        resolve: { alias: [{ find: /\/generated\/release\//, replacement: "/generated/checked/" }] },
        test: { ...shared, name: "checked", include: ["test/{wasm,solve,local}/**/*.test.ts"] },
      },
    ],
  },
});
