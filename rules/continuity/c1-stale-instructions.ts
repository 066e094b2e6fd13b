import { findEntry, listInstructionFiles } from "../../src/agents/instructions.js";
import { failCheck, passCheck, type Rule, skipCheck } from "../../src/engine/rule.js";
import { findLivePaths } from "../../src/references/paths/path-verdicts.js";
import { findLastChanges } from "../../src/repo/git/history.js";
import { count } from "../../src/text/wording.js";
import defaults from "../../standards/thresholds.json" with { type: "json" };

const SECONDS_PER_DAY = 86_400;

const project = { "AGENTS.md": "Tax rules live in `src/tax.ts`.\n", "src/tax.ts": "export const RATE = 20;\n" };

export const staleInstructions: Rule = {
  id: "C1",
  name: "stale-instructions",
  dimension: "continuity",
  severity: "note",
  title: "The instructions keep up with the code that they mention",
  description: `The last commit to the always-loaded instructions should be at most ${defaults.staleDays} days older than the last commit to a path that they name. A dormant project never goes stale. It does not apply in a shallow clone, which lacks those dates.`,
  remedy: "Reread the instructions against what changed, and commit the update.",
  evidence: ["codified-context-study", "agentlint-ai-claims"],
  inputs: ["instructions"],
  examples: {
    good: { files: project, commits: [{ daysLater: 90, files: { LICENSE: "MIT\n" } }] },
    bad: { files: project, commits: [{ daysLater: 90, files: { "src/tax.ts": "export const RATES = [5, 20];\n" } }] },
  },
  async check(repo) {
    const { thresholds } = repo.policy;
    if (!repo.git) return skipCheck("There is no git history.");
    if (repo.git.isShallow) return skipCheck("A shallow clone lacks the history.");
    const files = listInstructionFiles(repo).filter(({ isAlwaysLoaded }) => isAlwaysLoaded);
    const own = files.map(({ source }) => source.path).filter((path) => repo.files.isTracked(path));
    const mentioned = findLivePaths(repo, files);
    if (own.length === 0) return skipCheck("No always-loaded instructions are committed.");
    if (mentioned.length === 0) return skipCheck("The instructions name no existing path.");

    const { toOwn: written, toOthers: changed } = await findLastChanges(repo, own, mentioned);
    if (!written) return skipCheck("No always-loaded instructions are committed.");
    const days = Math.max(0, Math.floor(((changed?.time ?? 0) - written.time) / SECONDS_PER_DAY));
    const measurement = { measured: days, reference: thresholds.staleDays };
    if (days <= thresholds.staleDays)
      return passCheck(`The instructions trail what they mention by ${count(days, "day")}.`, measurement);
    const message = `The instructions were last changed in ${written.hash}, ${count(days, "day")} before ${changed?.hash} changed a path that they mention.`;
    const fault = { at: findEntry(repo)?.main.path, subject: "stale instructions", message };
    return { ...failCheck(fault, measurement), score: Math.min(0.5, thresholds.staleDays / days) };
  },
};
