import { type Rule, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import { findNameFates, type NameFate } from "../../src/references/names/name-fates.js";
import type { Gap, PastDefinition } from "../../src/references/names/past-definitions.js";
import { findRemovedNames } from "../../src/references/names/removed-names.js";
import { describeNoGit } from "../../src/repo/git/no-git.js";
import type { Repository } from "../../src/repo/repository.js";
import type { Fault } from "../../src/text/fault.js";
import { limits } from "../../src/text/limits.js";
import { count, formatNumber } from "../../src/text/wording.js";

const GAPS: Record<Gap, string> = {
  shallow: "the clone is shallow",
  incomplete: "git could not read all of the history, as in a partial clone or a file that is not UTF-8",
  "too-many-documents": `history is read for at most ${limits.nameHistoryDocuments} documents`,
  "too-many-versions": `at most ${formatNumber(limits.nameHistoryFileVersions)} earlier versions of files are searched`,
};

function reportRemoved(repo: Repository, { mention, path }: PastDefinition, fate: NameFate = {}): Fault {
  const remover = fate.isUncommitted ? "an uncommitted change" : fate.commit && `commit ${fate.commit}`;
  const history = remover
    ? `${remover} ${fate.renamedTo ? "renamed it in" : "removed it from"} ${repo.display(path)}`
    : `${repo.display(path)} defined it when this line was written`;
  return {
    at: mention,
    subject: mention.name,
    message: `\`${mention.name}\` is no longer in the code; ${history}.`,
    help: fate.renamedTo && `It is now \`${fate.renamedTo}\`.`,
  };
}

export const removedName: Rule = {
  id: "F13",
  name: "removed-name",
  dimension: "findability",
  severity: "warning",
  title: "The classes, functions and variables that the instructions name still exist",
  description:
    "An agent searches for a name that is gone, or writes it anew. A name in a code span is reported when the project's own source defined it in the last commit to change that line, and no file but documents has it now. A name is left alone if its sentence forbids it or says that it is gone, if a framework prescribes it, or if its code may now be generated or in a submodule. A skill, subagent or command is judged if it names a source file or folder of the project. Where a shallow or partial clone lacks the history, the check does not apply.",
  remedy: "Write the name that the code has now, or remove the passage.",
  evidence: ["codified-context-study"],
  inputs: ["instructions"],
  examples: {
    good: {
      files: { "AGENTS.md": "`NightlyJob` refreshes the balances.\n", "jobs.py": "class NightlyJob:\n    pass\n" },
    },
    bad: {
      files: { "AGENTS.md": "`NightlyJob` refreshes the balances.\n", "jobs.py": "class NightlyJob:\n    pass\n" },
      commits: [{ files: { "jobs.py": "class RefreshJob:\n    pass\n" } }],
    },
  },
  prefetch: findRemovedNames,
  async check(repo) {
    const { named, removed, gaps } = await findRemovedNames(repo);
    if (named === 0) return skipCheck("The instructions name no class, function or variable.");
    if (repo.noGit) return skipCheck(`There is no history to ask: ${describeNoGit(repo.noGit)}.`);
    const fates = await findNameFates(repo, removed);
    const faults = removed.map((each) => reportRemoved(repo, each, fates.get(each)));
    const caveats = [
      gaps.size > 0 && `Not every name could be judged: ${[...gaps].map((gap) => GAPS[gap]).join("; ")}.`,
      fates.size < removed.length && `The commit is looked up for the first ${limits.nameHistoryRemovals} names.`,
    ].filter(Boolean);
    if (caveats.length === 0) return scoreFaults(faults);
    if (faults.length === 0) return skipCheck(caveats.join(" "));
    return { ...scoreFaults(faults), detail: [`${count(faults.length, "finding")}.`, ...caveats].join(" ") };
  },
};
