import { getFrontMatterValue, readFrontMatterData } from "../../markdown/front-matter.js";
import { Unreadable } from "../../text/errors.js";
import type { AgentFile } from "./discovery.js";

/** When a file loads, once the agent works in its folder. */
export type Activation = "always" | "on-matching-file" | "on-request" | "manual";

const WINDSURF_TRIGGERS = new Map<string, Activation>([
  ["always_on", "always"],
  ["glob", "on-matching-file"],
  ["model_decision", "on-request"],
]);

export function getActivation({ format, source }: AgentFile): Activation {
  if (!source) return "always";
  const getValue = (key: string): string => getFrontMatterValue(source, key);
  switch (format) {
    case "claude-rule":
    case "cline-rule":
      return getValue("paths") && !(readFrontMatterData(source) instanceof Unreadable) ? "on-matching-file" : "always";
    case "cursor-rule":
      if (getValue("alwaysApply") === "true") return "always";
      return getValue("globs") ? "on-matching-file" : getValue("description") ? "on-request" : "manual";
    case "copilot-rule":
      if (/^\*\*(\/\*)?$/.test(getValue("applyTo"))) return "always";
      return getValue("applyTo") ? "on-matching-file" : getValue("description") ? "on-request" : "manual";
    case "windsurf-rule":
      return WINDSURF_TRIGGERS.get(getValue("trigger")) ?? "manual";
    default:
      return "always";
  }
}
