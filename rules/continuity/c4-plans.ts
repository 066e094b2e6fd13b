import { failCheck, passCheck, type Rule } from "../../src/engine/rule.js";
import { listPlanCandidates, readIfSubstantial } from "../../src/repo/files/project-notes.js";

export const plans: Rule = {
  id: "C4",
  name: "plans",
  dimension: "continuity",
  severity: "note",
  title: "Plans, specs or decision records are in the repository",
  description:
    "An agent cannot read a tracker or remember a meeting. A plan, spec, design document or decision record with content in it keeps the reasons where the agent works.",
  remedy: "Keep plans or decision records in the repository, for instance in docs/decisions/.",
  evidence: ["claude-best-practices", "agentlint-ai-claims"],
  examples: {
    good: { files: { "docs/decisions/001-cents.md": "Amounts are whole cents, because floats lose precision.\n" } },
    bad: { files: { "docs/decisions/001-cents.md": "# Cents\n" } },
  },
  check(repo) {
    const plan = listPlanCandidates(repo).find((path) => readIfSubstantial(repo, path));
    if (plan) return passCheck(`${repo.display(plan)} is one.`);
    return failCheck({ subject: "plans", message: "No plan, spec or decision record with content was found." });
  },
};
