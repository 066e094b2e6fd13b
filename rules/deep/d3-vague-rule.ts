import type { Rule } from "../../src/engine/rule.js";
import { reviewRules } from "../../src/judge/review-instructions.js";
import { askJudge } from "./judged.js";

export const vagueRule: Rule = {
  id: "D3",
  name: "vague-rule",
  dimension: "deep",
  severity: "note",
  title: "Each rule has a decision boundary",
  description:
    "A rule is vague when two careful readers could do opposite things and both claim to have obeyed it. Your agent looks for such rules, with `check --deep`.",
  remedy: "Give the number, list or condition that decides it.",
  evidence: ["claude-memory"],
  examples: {
    good: { files: { "AGENTS.md": "Ask before you change a file in `migrations/`.\n" } },
    bad: { files: { "AGENTS.md": "Ask before you make a risky change.\n" } },
  },
  check: (repo, { judge }) =>
    askJudge(
      judge,
      (agent) => reviewRules(repo, agent, "vagueness"),
      ({ reason }) => `This rule has no decision boundary. ${reason}`,
    ),
};
