import { isObject, printJson } from "../data/json-value.js";
import type { Driver } from "./driver.js";
import { buildModelFlag, NoAnswer, readEnvelope } from "./driver.js";

/** With no person to ask, Gemini CLI approves its own way out of plan mode, so that tool is taken away. */
const GEMINI_SETTINGS = {
  tools: { core: ["list_directory"], exclude: ["exit_plan_mode", "run_shell_command", "write_file", "replace"] },
  mcp: { allowed: ["none"] },
};

export const gemini: Driver = {
  launch: (_, model) => ({
    args: [
      "--output-format",
      "json",
      "--approval-mode",
      "plan",
      ...buildModelFlag(model),
      "-p",
      "Reply with the JSON now.",
    ],
    files: { ".gemini/settings.json": printJson(GEMINI_SETTINGS) },
    // It does not start in a folder that it does not trust, and this one is ours.
    env: { GEMINI_CLI_TRUST_WORKSPACE: "true" },
  }),
  replyIn(output) {
    const { error, response } = readEnvelope(output);
    if (error) throw new NoAnswer(`failed: ${isObject(error) ? error.message : error}`);
    return typeof response === "string" ? response : output;
  },
};
