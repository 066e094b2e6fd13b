// How each agent is started without a person, and where its answer stands in what it prints.
import { isObject, type JsonObject, printJson } from "../io/json-value.js";
import type { JudgeName } from "./judge-names.js";

/** The agent gave no usable answer. The message is a clause that follows its name. */
export class NoAnswer extends Error {}

export interface Launch {
  args: string[];
  /** Written into the otherwise empty folder that it runs in. */
  files?: Record<string, string>;
  env?: Record<string, string>;
}

export interface Vendor {
  launch(schema: object, model?: string): Launch;
  /** The reply as text. Throws `NoAnswer` where the output reports a failure. */
  replyIn(output: string): string;
}

const modelFlag = (model?: string): string[] => (model === undefined ? [] : ["--model", model]);

/** Start-up messages may come before it, and verbose settings make it the last of a list. */
function envelopeOf(output: string): JsonObject {
  for (const { index } of [...output.matchAll(/^[[{]/gm)].slice(0, 20)) {
    try {
      const parsed: unknown = JSON.parse(output.slice(index));
      const envelope = Array.isArray(parsed) ? parsed.at(-1) : parsed;
      if (isObject(envelope)) return envelope;
    } catch {
      // That line was a message.
    }
  }
  return {};
}

const claude: Vendor = {
  launch: (schema, model) => ({
    args: [
      ...["-p", "--output-format", "json", "--json-schema", JSON.stringify(schema)],
      ...["--tools", "", "--disallowedTools", "mcp__*", "--strict-mcp-config", "--safe-mode"],
      ...["--permission-mode", "dontAsk", "--no-session-persistence", ...modelFlag(model)],
    ],
  }),
  replyIn(output) {
    const { is_error, stop_reason, subtype, result, structured_output } = envelopeOf(output);
    if (stop_reason === "refusal") throw new NoAnswer(`refused: ${result ?? "it gave no reason"}`);
    if (is_error) throw new NoAnswer(`failed: ${result || subtype || "it gave no reason"}`);
    return structured_output ? JSON.stringify(structured_output) : typeof result === "string" ? result : output;
  },
};

const codex: Vendor = {
  launch: (schema, model) => ({
    args: [
      // The user's configuration may name MCP servers, which the sandbox does not cover.
      ...["exec", "--sandbox", "read-only", "--ignore-user-config", "--ephemeral", "--skip-git-repo-check"],
      ...["--output-schema", "schema.json", ...modelFlag(model), "-"],
    ],
    files: { "schema.json": printJson(schema) },
  }),
  replyIn: (output) => output,
};

// With no person to ask, Gemini CLI approves its own way out of plan mode, so that tool is taken away.
const GEMINI_SETTINGS = {
  tools: { core: ["list_directory"], exclude: ["exit_plan_mode", "run_shell_command", "write_file", "replace"] },
  mcp: { allowed: ["none"] },
};

const gemini: Vendor = {
  launch: (_, model) => ({
    args: ["--output-format", "json", "--approval-mode", "plan", ...modelFlag(model), "-p", "Reply with the JSON now."],
    files: { ".gemini/settings.json": printJson(GEMINI_SETTINGS) },
    // It does not start in a folder that it does not trust, and this one is ours.
    env: { GEMINI_CLI_TRUST_WORKSPACE: "true" },
  }),
  replyIn(output) {
    const { error, response } = envelopeOf(output);
    if (error) throw new NoAnswer(`failed: ${isObject(error) ? error.message : error}`);
    return typeof response === "string" ? response : output;
  },
};

export const VENDORS: Record<JudgeName, Vendor> = { claude, codex, gemini };

/** Any program that reads the prompt on standard input, and prints the reply. */
export function plainCommand(args: string[]): Vendor {
  return { launch: (_, model = "") => ({ args, env: { AGENTLINT_MODEL: model } }), replyIn: (output) => output };
}
