import type { Rule } from "../../src/engine/rule.js";
import { checkSessions, findTopicFaults, repeatInThreeSessions } from "./from-sessions.js";

export const ignoredRule: Rule = {
  id: "SS2",
  name: "ignored-rule",
  dimension: "session",
  severity: "note",
  title: "No written rule keeps being corrected",
  description:
    "With `check --session`. People who keep correcting the agent on a point that the instructions cover have a rule that does not work. Only what was said since the line was committed counts. A rule is matched by its words, so read the quotation before you act.",
  remedy: "Make the rule exact and easy to find, or enforce it with a hook or a linter.",
  evidence: ["claude-best-practices", "claude-memory"],
  examples: {
    good: {
      files: { "AGENTS.md": "Keep amounts in cents.\n" },
      sessions: repeatInThreeSessions("Add a refund.", "Thanks."),
    },
    bad: {
      files: { "AGENTS.md": "Keep amounts in cents.\n" },
      sessions: repeatInThreeSessions("Add a refund.", "No, amounts are in cents."),
    },
  },
  check: (repo, { sessions }) =>
    checkSessions(repo, sessions, (history) =>
      findTopicFaults(repo, history, "SS2", (howOften) => ({
        message: `The agent was corrected on this rule ${howOften}.`,
      })),
    ),
};
