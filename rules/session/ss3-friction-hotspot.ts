import type { Friction, History } from "../../src/agents/sessions/history.js";
import type { Rule } from "../../src/engine/rule.js";
import type { Repository } from "../../src/repo/repository.js";
import { joinPath } from "../../src/system/paths.js";
import type { Fault } from "../../src/text/fault.js";
import { checkSessions } from "./from-sessions.js";

function findHotspots(repo: Repository, { byFile, bySession }: History): Fault[] {
  const { frictionCorrections, frictionShare } = repo.policy.thresholds;
  const pickHot = (table: Map<string, Friction>): [string, Friction][] =>
    [...table].filter(
      ([, { replies, objections }]) => objections >= Math.max(frictionCorrections, replies * frictionShare),
    );
  const files = pickHot(byFile).flatMap(([subject, { replies, objections }]): Fault | [] => {
    const at = joinPath(repo.scope, subject);
    const message = `${objections} of the ${replies} replies to an edit of this file were corrections.`;
    return repo.files.has(at) ? { at, subject, message } : [];
  });
  const sessions = pickHot(bySession).map(
    ([session, { replies, objections }]): Fault => ({
      subject: `session ${session}`,
      message: `${objections} of the ${replies} replies in the session ${session} were corrections.`,
      help: "Reread that session for what the agent did not know, and write that down.",
    }),
  );
  return [...files, ...sessions];
}

export const frictionHotspot: Rule = {
  id: "SS3",
  name: "friction-hotspot",
  dimension: "session",
  severity: "note",
  title: "No file or session draws correction after correction",
  description:
    "With `check --session`. A hotspot is a file whose edits drew four corrections or more, or a session with as many, where they make up at least half of the replies.",
  remedy: "Write down what is particular about this file, in a rule that is scoped to it.",
  evidence: ["claude-best-practices"],
  examples: {
    good: {
      files: { "AGENTS.md": "Keep amounts in cents.\n" },
      sessions: [["Add a refund.", "No, a partial one.", "Thanks."]],
    },
    bad: {
      files: { "AGENTS.md": "Keep amounts in cents.\n" },
      sessions: [["Add a refund.", "No, a partial one.", "That's wrong.", "Undo that.", "You forgot the tax."]],
    },
  },
  check: (repo, { sessions }) => checkSessions(repo, sessions, (history) => findHotspots(repo, history)),
};
