import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/package/*.test.js"],
    setupFiles: ["test/support/environment.js"],
    testTimeout: 300_000,
    hookTimeout: 600_000,
  },
});
