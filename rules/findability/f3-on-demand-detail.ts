import { findEntry, listInstructionFiles } from "../../src/agents/instructions.js";
import { getActivation } from "../../src/agents/loading/activation.js";
import { listAgentFiles } from "../../src/agents/loading/discovery.js";
import { failCheck, passCheck, type Rule, skipCheck } from "../../src/engine/rule.js";
import { countNonEmptyLines, hasContent } from "../../src/markdown/substance.js";
import { findPathReferences } from "../../src/references/paths/path-verdicts.js";
import { isDocument } from "../../src/repo/files/file-roles.js";
import { readIfSubstantial } from "../../src/repo/files/project-notes.js";
import type { Repository } from "../../src/repo/repository.js";
import { sum } from "../../src/text/collections.js";
import { count } from "../../src/text/wording.js";
import defaults from "../../standards/thresholds.json" with { type: "json" };

const SKILL = /(^|\/)\.(claude|agents|codex|cursor|github|gemini)\/skills\/.+\/SKILL\.md$/;

function findOnDemandSource(repo: Repository): string | undefined {
  const scoped = listAgentFiles(repo).find(
    (file) =>
      hasContent(file.source?.text) &&
      getActivation(file) !== "manual" &&
      (!repo.homes.includes(file.home) || getActivation(file) !== "always"),
  );
  const always = new Set(
    listInstructionFiles(repo).flatMap(({ source, isAlwaysLoaded }) => (isAlwaysLoaded ? source.path : [])),
  );
  const pointedTo = findPathReferences(repo).flatMap(({ file, verdict }) =>
    file.isAlwaysLoaded &&
    verdict.state === "live" &&
    isDocument(verdict.path) &&
    !always.has(verdict.path) &&
    !repo.policy.excludes(verdict.path)
      ? verdict.path
      : [],
  );
  const skills = repo.find("SKILL.md").filter((path) => SKILL.test(path));
  return scoped?.path ?? [...skills, ...pointedTo].find((path) => readIfSubstantial(repo, path));
}

export const onDemandDetail: Rule = {
  id: "F3",
  name: "on-demand-detail",
  dimension: "findability",
  severity: "note",
  title: "Detail loads on demand",
  description: `What is always loaded is paid for in every session. Detail belongs in a document that the entry file points to, a scoped rule, a nested instruction file or a skill. A repository of up to ${defaults.smallRepositoryFiles} files with up to ${defaults.shortEntryLines} lines of instructions needs none.`,
  remedy: 'Move detail into documents and point to them: "For releases, read docs/release.md".',
  evidence: ["claude-best-practices", "context-files-study"],
  inputs: ["instructions"],
  examples: {
    good: {
      files: {
        "AGENTS.md": "For releases, read `docs/release.md`.\n",
        "docs/release.md": "Tag the commit, then push the tag to publish.\n",
      },
    },
    bad: {
      files: { "AGENTS.md": "- Another detail of the release procedure.\n".repeat(defaults.shortEntryLines + 1) },
    },
  },
  check(repo) {
    const { thresholds } = repo.policy;
    const source = findOnDemandSource(repo);
    if (source) return passCheck(`${repo.display(source)} loads on demand.`);
    const found = findEntry(repo);
    const lines = sum((found?.sources ?? []).map(({ text }) => countNonEmptyLines(text)));
    if (repo.scopedFiles.length <= thresholds.smallRepositoryFiles && lines <= thresholds.shortEntryLines) {
      return skipCheck("The repository is small and its instructions are short.");
    }
    const message = `Nothing loads on demand: ${count(lines, "line")} of instructions serve all ${count(repo.scopedFiles.length, "file")}.`;
    return failCheck({ at: found?.main.path, subject: "on-demand detail", message });
  },
};
