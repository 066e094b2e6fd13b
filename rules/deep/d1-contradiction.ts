import type { Rule } from "../../src/engine/rule.js";
import { findContradictions } from "../../src/judge/review-instructions.js";
import { askJudge } from "./judged.js";

export const contradiction: Rule = {
  id: "D1",
  name: "contradiction",
  dimension: "deep",
  severity: "warning",
  title: "No two rules that an agent loads together contradict each other",
  description:
    "Given two rules that cannot both be obeyed, an agent may follow either. Your agent looks for such pairs, with `check --deep`. A pair is reported only if both quotes are in files that one agent loads at the same time.",
  remedy: "Keep one of the two rules, or say when each applies.",
  evidence: ["claude-memory", "compliance-study"],
  examples: {
    good: {
      files: { "AGENTS.md": "Squash the commits of a pull request.\n\nOn release branches, keep each commit.\n" },
    },
    bad: { files: { "AGENTS.md": "Squash the commits of a pull request.\n\nNever squash commits.\n" } },
  },
  check: (repo, { judge }) =>
    askJudge(
      judge,
      (agent) => findContradictions(repo, agent),
      ({ at, other: { source, start } = at, reason }) =>
        `This contradicts ${repo.display(source.path)}:${source.position(start).line}. ${reason}`,
    ),
};
