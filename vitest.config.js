import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    exclude: ["test/interop/**", "test/browser/**", "test/package/**", "test/tools/**"],
    setupFiles: ["test/support/environment.js"],
    hookTimeout: 60_000,
    testTimeout: process.env.FUZZ_RUNS ? 0 : 60_000,
  },
});
