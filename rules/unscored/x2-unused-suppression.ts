import { listExtensionFiles } from "../../src/agents/extensions/discovery.js";
import { listInstructionFiles } from "../../src/agents/instructions.js";
import { findSuppressions, namesRule, type Suppression } from "../../src/engine/exemptions/suppression.js";
import { canRun, isProjectRuleId, type Rule, type RunSoFar, scoreFaults } from "../../src/engine/rule.js";
import { listWorkflowPaths } from "../../src/repo/ci/workflows.js";
import { isForeign } from "../../src/repo/files/file-roles.js";
import { findSuspectFiles } from "../../src/repo/secrets/content-scan.js";
import { dedupe } from "../../src/text/collections.js";
import { fixByRemoving } from "../../src/text/edits.js";
import type { Fault } from "../../src/text/fault.js";

/** Only a rule that ran can show a comment to be needless. */
function findFaults({ place: at, rules, used }: Suppression, run: RunSoFar): Fault[] {
  const { all, finished } = run;
  const fix = rules.length <= 1 ? fixByRemoving(at) : undefined;
  if (rules.length === 0) {
    const hasAllRun = all.every((rule) => rule.runsLast || !canRun(rule, run) || finished.includes(rule));
    return used.size === 0 && hasAllRun
      ? [{ at, subject: "every rule", message: "This comment suppresses nothing.", fix }]
      : [];
  }
  return rules.flatMap((subject): Fault | [] => {
    const rule = all.find((candidate) => namesRule(subject, candidate));
    if (!rule && !isProjectRuleId(subject))
      return {
        at,
        subject,
        message: `\`${subject}\` is not a rule.`,
        help: "Name a rule's id, and put ` -- ` before a reason.",
      };
    return rule && finished.includes(rule) && !used.has(subject)
      ? { at, subject, message: `This comment suppresses no ${rule.id} finding.`, fix }
      : [];
  });
}

export const unusedSuppression: Rule = {
  id: "X2",
  name: "unused-suppression",
  dimension: null,
  severity: "note",
  title: "Every suppression comment is used",
  description:
    "A comment that suppresses nothing today will hide a real finding later. It is judged only for the rules that ran.",
  remedy: "Remove the comment.",
  evidence: ["eslint-unused-directives"],
  examples: {
    good: { files: { "AGENTS.md": "Keep amounts in cents.\n" } },
    bad: { files: { "AGENTS.md": "<!-- agentlint-disable-next-line F55 -->\nKeep amounts in cents.\n" } },
  },
  runsLast: true,
  isOnlySilencedByName: true,
  async check(repo, run) {
    const sources = dedupe([
      ...[...listInstructionFiles(repo), ...listExtensionFiles(repo)].map(({ source }) => source),
      ...listWorkflowPaths(repo).flatMap((path) => repo.read(path) ?? []),
      ...(await findSuspectFiles(repo)).filter(({ path }) => !isForeign(repo.display(path))),
    ]);
    return scoreFaults(sources.flatMap(findSuppressions).flatMap((suppression) => findFaults(suppression, run)));
  },
};
