import type { Rule } from "../../src/engine/rule.js";
import { reviewRules } from "../../src/judge/review-instructions.js";
import { askJudge } from "./judged.js";

export const deadWeight: Rule = {
  id: "D2",
  name: "dead-weight",
  dimension: "deep",
  severity: "note",
  title: "No rule restates what an agent does by default",
  description:
    "A rule that changes nothing still costs tokens in every session. Your agent looks for such rules, with `check --deep`. That is its opinion of its own defaults, not a measurement.",
  remedy: "Delete the rule, and bring it back only if the agent gets this wrong.",
  evidence: ["claude-best-practices", "context-files-study"],
  examples: {
    good: { files: { "AGENTS.md": "Keep amounts in cents.\n" } },
    bad: { files: { "AGENTS.md": "Write code that works and has no bugs.\n" } },
  },
  check: (repo, { judge }) =>
    askJudge(
      judge,
      (agent) => reviewRules(repo, agent, "deadWeight"),
      ({ reason }) => `This restates a default. ${reason}`,
    ),
};
