import claudeCode from "../../../standards/claude-code.json" with { type: "json" };
import { runWithinSeconds } from "../../text/time-limit.js";
import { findNearMiss } from "../../text/wording.js";

const KNOWN = [...claudeCode.tools, ...claudeCode.formerTools];

export function isTool(name: string): boolean {
  return KNOWN.includes(name) || name.startsWith("mcp__");
}

/** A pattern that takes too long to tell has the benefit of the doubt. */
export function matchesSomeTool(pattern: RegExp): boolean {
  return runWithinSeconds(0.2, () => KNOWN.some((tool) => pattern.test(tool))) ?? true;
}

/** The tool that an unknown name is a slip of. */
export function findToolSlip(name: string): string | undefined {
  return isTool(name) ? undefined : findNearMiss(name, [...claudeCode.tools, "MultiEdit", "Task"]);
}
