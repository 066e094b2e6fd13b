import { printJson } from "../data/json-value.js";
import type { Driver } from "./driver.js";
import { buildModelFlag } from "./driver.js";

export const codex: Driver = {
  launch: (schema, model) => ({
    args: [
      // The user's configuration may name MCP servers, which the sandbox does not cover.
      ...["exec", "--sandbox", "read-only", "--ignore-user-config", "--ephemeral", "--skip-git-repo-check"],
      ...["--output-schema", "schema.json", ...buildModelFlag(model), "-"],
    ],
    files: { "schema.json": printJson(schema) },
  }),
  replyIn: (output) => output,
};
