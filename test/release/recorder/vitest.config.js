import { defineConfig } from "vitest/config";

// The recorder runs under vitest because the helpers of test/support do.
export default defineConfig({
  test: {
    include: ["test/release/recorder/record.js"],
    setupFiles: ["test/support/environment.js"],
    testTimeout: 300_000,
    bail: 1,
  },
});
