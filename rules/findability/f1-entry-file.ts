import { findEntry, listEntryCandidates, listInstructionFiles } from "../../src/agents/instructions.js";
import { findPassedOverRules } from "../../src/agents/loading/rule-scopes.js";
import { fixByCompleting, fixByScaffolding } from "../../src/engine/file-fixes.js";
import { failCheck, passCheck, type Rule } from "../../src/engine/rule.js";
import { readIfSubstantial } from "../../src/repo/files/project-notes.js";
import type { Repository } from "../../src/repo/repository.js";
import { joinPath } from "../../src/system/paths.js";
import type { Fault } from "../../src/text/fault.js";
import otherInstructions from "../../standards/other-instructions.json" with { type: "json" };

/** Instructions that are no entry file: those of an agent that we do not follow, or rules under a wrong suffix. */
function findOtherInstructions(repo: Repository): string | undefined {
  const ofOtherAgents = otherInstructions.paths
    .map((path) => joinPath(repo.scope, path))
    .flatMap((path) => [path, ...repo.files.listUnder(path)]);
  return ofOtherAgents.find((path) => readIfSubstantial(repo, path)) ?? findPassedOverRules(repo)[0]?.path;
}

function describeAbsence(repo: Repository): Pick<Fault, "message" | "severity"> {
  const other = findOtherInstructions(repo);
  const found = other ?? listInstructionFiles(repo)[0]?.source.path;
  if (!found) return { message: "No agent instruction file was found, such as AGENTS.md or CLAUDE.md." };
  const message = `${repo.display(found)} holds instructions, but there is no AGENTS.md or CLAUDE.md at the root.`;
  return { message, severity: other ? "note" : undefined };
}

export const entryFile: Rule = {
  id: "F1",
  name: "entry-file",
  dimension: "findability",
  severity: "warning",
  title: "An entry file tells agents about the project",
  description:
    "Without an instruction file, every session starts by guessing. The entry file is the first that has content among CLAUDE.md, .claude/CLAUDE.md, AGENTS.md, .cursorrules, Copilot's instructions, GEMINI.md, and Windsurf's, Cline's and Cursor's rules. A link or an import counts as what it brings in. Where the root has instructions only for another agent, or under a wrong suffix, the finding is a note.",
  remedy: "Write an AGENTS.md that says what the project is and how to build and test it.",
  evidence: ["compliance-study", "agents-md-efficiency-study", "claude-memory", "codex-agents-md"],
  examples: {
    good: { files: { "AGENTS.md": "Tally is a command-line tool that sums invoices.\n" } },
    bad: { files: { "README.md": "Tally sums invoices.\n" } },
  },
  check(repo) {
    const candidates = listEntryCandidates(repo);
    const winner = findEntry(repo)?.file;
    const measured = {
      entry: winner ? repo.display(winner.path) : null,
      found: candidates.map(({ path }) => repo.display(path)),
    };
    if (winner && !repo.unreadable.has(winner.source?.path ?? ""))
      return passCheck(`The entry file is ${measured.entry}.`, { measured });

    const unusable = winner ?? candidates[0];
    if (!unusable) {
      return {
        ...failCheck(
          {
            subject: "AGENTS.md",
            ...describeAbsence(repo),
            fix: fixByScaffolding(repo, joinPath(repo.scope, "AGENTS.md"), { name: "instructions" }),
          },
          { measured },
        ),
        unblocks: ["instructions"],
      };
    }
    const path = unusable.source?.path ?? unusable.path;
    const isUnreadable = repo.unreadable.has(path) || !unusable.source;
    const message = `${repo.display(unusable.path)} ${isUnreadable ? "cannot be checked" : "has no instructions in it"}.`;
    const help = isUnreadable
      ? "Mend what X1 reports about it."
      : "Say in it what the project is and how to build and test it.";
    const at = repo.disk.stat(path)?.isFile() ? path : undefined;
    return {
      ...failCheck(
        {
          at,
          subject: repo.display(path),
          message,
          help,
          fix: isUnreadable ? undefined : fixByCompleting(repo, path, { name: "instructions" }),
        },
        { measured },
      ),
      unblocks: isUnreadable ? [] : ["instructions"],
    };
  },
};
