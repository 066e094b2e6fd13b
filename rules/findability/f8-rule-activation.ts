import { getAgentName } from "../../src/agents/clients/names.js";
import { listInstructionFiles } from "../../src/agents/instructions.js";
import { listAgentFiles } from "../../src/agents/loading/discovery.js";
import { findPassedOverRules, findScopeFault, hasScopeDialect } from "../../src/agents/loading/rule-scopes.js";
import { type Rule, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import type { Repository } from "../../src/repo/repository.js";
import { getName } from "../../src/system/paths.js";
import type { Fault } from "../../src/text/fault.js";

function replaceSuffix(path: string, suffix: string): string {
  return path.replace(/(\.instructions?)?\.mdc?$/, suffix);
}

/** Documents in a rules folder that its agent passes over, and that no other instructions lead to. */
function findIgnoredFiles(repo: Repository): Fault[] {
  const files = listInstructionFiles(repo);
  const isReached = (path: string): boolean =>
    files.some(({ source }) => source === repo.read(path) || source.text.includes(getName(path)));
  return findPassedOverRules(repo)
    .filter(({ path }) => !isReached(path))
    .map(({ path, agent, suffix }) => ({
      at: repo.read(path)?.path ?? path,
      subject: repo.display(path),
      message: `${getAgentName(agent)} ignores ${repo.display(path)}: rules there must end in \`${suffix}\`.`,
      help: `Rename it to ${getName(replaceSuffix(path, suffix))}.`,
      // It may be a note that was never meant as a rule.
      fix: { edits: [{ kind: "move", path, to: replaceSuffix(path, suffix) }], isUnsafe: true },
    }));
}

export const ruleActivation: Rule = {
  id: "F8",
  name: "rule-activation",
  dimension: "findability",
  severity: "error",
  title: "Each rule file can activate as meant",
  description:
    "Each agent has its own suffix and key for a scoped rule, and silently ignores the others': `paths` for Claude Code, `.mdc` with `globs` for Cursor, `.instructions.md` with `applyTo` for Copilot, and `trigger` for Windsurf. A file with no scope at all is a warning, since it may be meant for use by hand.",
  remedy: "Use the file suffix and front matter key that the rule's agent reads.",
  evidence: ["claude-memory", "cursor-rules", "copilot-instructions", "windsurf-rules"],
  examples: {
    good: { files: { ".claude/rules/api.md": '---\npaths:\n  - "src/api/**"\n---\nValidate every request body.\n' } },
    bad: { files: { ".claude/rules/api.md": '---\nglobs: "src/api/**"\n---\nValidate every request body.\n' } },
  },
  check(repo) {
    const ruleFiles = listAgentFiles(repo).filter(hasScopeDialect);
    const ignored = findIgnoredFiles(repo);

    if (ruleFiles.length + ignored.length === 0) return skipCheck("There are no rule files.");
    const outcome = scoreFaults([...ignored, ...ruleFiles.flatMap((file) => findScopeFault(file) ?? [])]);
    const unreadable = ruleFiles.filter(({ source }) => !source).length;
    return unreadable === 0
      ? outcome
      : { ...outcome, score: (outcome.score ?? 0) / (1 + unreadable), detail: "A rule file could not be read." };
  },
};
