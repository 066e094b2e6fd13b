import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/tools/*.test.js"],
    globalSetup: ["test/tools/install.js"],
    setupFiles: ["test/support/environment.js"],
    testTimeout: process.env.TOOL_PROJECTS ? 0 : 180_000,
  },
});
