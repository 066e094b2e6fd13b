import type { Rule } from "../../src/engine/rule.js";
import { checkSessions, findTopicFaults, repeatInThreeSessions } from "./from-sessions.js";

export const repeatedInstruction: Rule = {
  id: "SS1",
  name: "repeated-instruction",
  dimension: "session",
  severity: "note",
  title: "No instruction is typed again and again",
  description:
    'With `check --session`. An instruction on how to work that was typed three times, in more than one session, belongs in a file that the agent loads. Tasks and the daily "commit and push" do not count.',
  remedy: "Write it down once, in AGENTS.md or CLAUDE.md.",
  evidence: ["claude-memory"],
  examples: {
    good: { files: { "AGENTS.md": "Keep amounts in cents.\n" }, sessions: repeatInThreeSessions("Commit and push.") },
    bad: {
      files: { "AGENTS.md": "Keep amounts in cents.\n" },
      sessions: repeatInThreeSessions("Always sign your commits."),
    },
  },
  check: (repo, { sessions }) =>
    checkSessions(repo, sessions, (history) =>
      findTopicFaults(repo, history, "SS1", (howOften, isWritten) =>
        isWritten
          ? {
              message: `This rule is written here, and was still typed ${howOften}.`,
              help: "Check with `agentlint context` that Claude Code loads it, and then stop typing it.",
            }
          : { message: `The same instruction was typed ${howOften}.` },
      ),
    ),
};
