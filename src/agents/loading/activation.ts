import { frontMatterData, frontMatterValue } from "../../markdown/front-matter.js";
import { Unreadable } from "../../text/errors.js";
import type { AgentFile } from "./discovery.js";

/** When a file loads, once the agent works in its folder. */
export type Activation = "always" | "on-matching-file" | "on-request" | "manual";

const WINDSURF_TRIGGERS = new Map<string, Activation>([
  ["always_on", "always"],
  ["glob", "on-matching-file"],
  ["model_decision", "on-request"],
]);

export function activationOf({ format, source }: AgentFile): Activation {
  if (!source) return "always";
  const value = (key: string): string => frontMatterValue(source, key);
  switch (format) {
    case "claude-rule":
    case "cline-rule":
      return value("paths") && !(frontMatterData(source) instanceof Unreadable) ? "on-matching-file" : "always";
    case "cursor-rule":
      if (value("alwaysApply") === "true") return "always";
      return value("globs") ? "on-matching-file" : value("description") ? "on-request" : "manual";
    case "copilot-rule":
      if (/^\*\*(\/\*)?$/.test(value("applyTo"))) return "always";
      return value("applyTo") ? "on-matching-file" : value("description") ? "on-request" : "manual";
    case "windsurf-rule":
      return WINDSURF_TRIGGERS.get(value("trigger")) ?? "manual";
    default:
      return "always";
  }
}
