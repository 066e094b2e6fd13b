import { fixByCompleting } from "../../src/engine/file-fixes.js";
import { failed, passed, type Rule } from "../../src/engine/rule.js";
import { handoffCandidates, handoffs, livePlan } from "../../src/repo/files/project-notes.js";
import { joinPath } from "../../src/system/paths.js";

export const handoff: Rule = {
  id: "C2",
  name: "handoff",
  dimension: "continuity",
  severity: "note",
  title: "Handoff or progress notes exist",
  description:
    "Each session starts with no memory of the last. A HANDOFF.md, a runner's progress file or a plan with open tasks tells it where the work stands.",
  remedy: "Write a HANDOFF.md with the state of the work, the next step, and how to verify it.",
  evidence: ["agentlint-ai-claims"],
  examples: {
    good: { files: { "HANDOFF.md": "Export to CSV works. Next: handle refunds.\n" } },
    bad: { files: { "HANDOFF.md": "# Handoff\n\nTODO\n" } },
  },
  check(repo) {
    const notes = handoffs(repo)[0]?.path ?? livePlan(repo);
    if (notes) return passed(`${repo.display(notes)} says where the work stands.`);
    const [empty] = handoffCandidates(repo);
    const message = empty
      ? `${repo.display(empty)} has no real content.`
      : "No handoff notes, progress file or open plan says where the work stands.";
    return failed({
      at: empty,
      subject: "handoff",
      message,
      fix: fixByCompleting(repo, joinPath(repo.scope, "HANDOFF.md"), { name: "handoff" }),
    });
  },
};
