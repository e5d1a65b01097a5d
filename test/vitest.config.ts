import process from "node:process";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // These read the corpus and the Go tool's fixtures, which are not part of the repository.
    exclude: process.env.CTX_SHARED ? [] : ["test/shared/**"],
    globalSetup: ["test/support/setup.ts"],
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Tests share no state, and loading Effect anew for each file would double the run.
    isolate: false,
    maxWorkers: "100%",
  },
});
