import type { Rule } from "../../src/engine/rule.js";
import { findTraps } from "../../src/plan/lint/traps.js";
import { buildStoriesExample, checkPlans } from "./plans.js";

export const runnerTrap: Rule = {
  id: "P10",
  name: "runner-trap",
  dimension: "specs",
  severity: "warning",
  title: "The runner reads the plan as it is meant",
  description:
    "Runners accept these without a word, and misread them: another runner's dependency key, priorities that tie, root keys that are deleted on saving, the completion marker in a story, and in a V2 spec an unknown status or size, a bold `Depends on`, a short id or CRLF.",
  remedy: "Write it in the form that the runner reads.",
  evidence: ["ralph-tui-plans", "ralphie-specs"],
  inputs: ["plans"],
  examples: {
    good: buildStoriesExample([{}, { dependsOn: ["US-001"] }]),
    bad: buildStoriesExample([{}, { depends_on: ["US-001"] }]),
  },
  check(repo) {
    return checkPlans(repo, (file) => findTraps(repo, file));
  },
};
