import { findEmphasis, listFilesWithCountableEmphasis } from "../../src/agents/emphasis.js";
import { type Rule, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import { groupBy } from "../../src/text/collections.js";
import { count } from "../../src/text/wording.js";
import defaults from "../../standards/thresholds.json" with { type: "json" };

const allowances = Object.entries(defaults.emphasis).map(([word, most]) => `${word} ${most}`);

export const emphasisCount: Rule = {
  id: "I1",
  name: "emphasis-count",
  dimension: "instructions",
  severity: "note",
  title: "Capitals for emphasis are few",
  description: `Current models follow a plainly worded rule, and over-apply a shouted one. Outside code, a file may use each word this often: ${allowances.join(", ")}.`,
  remedy: "Word the rules plainly, and enforce those that cannot bend with a hook or a CI check.",
  evidence: ["claude-best-practices", "agentlint-ai-claims"],
  inputs: ["instructions"],
  examples: {
    good: { files: { "AGENTS.md": "Keep amounts in cents, because floats lose precision.\n" } },
    bad: { files: { "AGENTS.md": "CRITICAL: you MUST keep amounts in cents, and you MUST round last.\n" } },
  },
  check(repo) {
    const { thresholds } = repo.policy;
    const files = listFilesWithCountableEmphasis(repo);
    if (files.length === 0) return skipCheck("The instructions are not in English.");
    const faults = files.flatMap(({ source }) =>
      [...groupBy(findEmphasis(source), ({ word }) => word)].flatMap(([word, uses]) => {
        const most = thresholds.emphasis[word];
        const firstExcess = uses[most];
        const message = `${word} is written in capitals ${count(uses.length, "time")} in this file; the reference is ${most === 0 ? "none" : `at most ${most}`}.`;
        return firstExcess ? { at: firstExcess, subject: word, message } : [];
      }),
    );
    const measured = Object.keys(thresholds.emphasis).map((word) => [
      word,
      Math.max(...files.map(({ source }) => findEmphasis(source).filter((use) => use.word === word).length)),
    ]);
    return scoreFaults(faults, { measured: Object.fromEntries(measured), reference: thresholds.emphasis });
  },
};
