import type { Rule } from "../../src/engine/rule.js";
import { checkSessions, findTopicFaults, repeatInThreeSessions } from "./from-sessions.js";

export const missingRule: Rule = {
  id: "SS4",
  name: "missing-rule",
  dimension: "session",
  severity: "note",
  title: "No recurring correction lacks a rule",
  description:
    "With `check --session`. The same correction came three times, in more than one session, and no sentence of the instruction files has its words.",
  remedy: "Add the rule to AGENTS.md or CLAUDE.md, with its reason.",
  evidence: ["claude-memory"],
  examples: {
    good: {
      files: { "AGENTS.md": "Keep amounts in cents.\n" },
      sessions: repeatInThreeSessions("Add a refund.", "No, that is fine."),
    },
    bad: {
      files: { "AGENTS.md": "Keep amounts in cents.\n" },
      sessions: repeatInThreeSessions("Add a refund.", "No, dates are stored in UTC."),
    },
  },
  check: (repo, { sessions }) =>
    checkSessions(repo, sessions, (history) =>
      findTopicFaults(repo, history, "SS4", (howOften) => ({
        message: `The same correction was made ${howOften}, and no written rule matches it.`,
      })),
    ),
};
