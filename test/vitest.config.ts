import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: ["test/support/setup.ts"],
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Tests share no state, and loading Effect anew for each file would double the run.
    isolate: false,
  },
});
