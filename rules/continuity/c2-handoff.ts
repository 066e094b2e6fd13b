import { fixByCompleting } from "../../src/engine/file-fixes.js";
import { failCheck, passCheck, type Rule } from "../../src/engine/rule.js";
import { findLivePlan, listHandoffCandidates, listHandoffs } from "../../src/repo/files/project-notes.js";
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
    const notes = listHandoffs(repo)[0]?.path ?? findLivePlan(repo);
    if (notes) return passCheck(`${repo.display(notes)} says where the work stands.`);
    const [empty] = listHandoffCandidates(repo);
    const message = empty
      ? `${repo.display(empty)} has no real content.`
      : "No handoff notes, progress file or open plan says where the work stands.";
    return failCheck({
      at: empty,
      subject: "handoff",
      message,
      fix: fixByCompleting(repo, joinPath(repo.scope, "HANDOFF.md"), { name: "handoff" }),
    });
  },
};
