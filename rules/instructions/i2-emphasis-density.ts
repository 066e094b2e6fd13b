import { findEmphasis, listFilesWithCountableEmphasis } from "../../src/agents/emphasis.js";
import { getProseText } from "../../src/agents/instructions.js";
import { type Rule, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import { round } from "../../src/engine/scoring.js";
import { splitWords } from "../../src/markdown/language.js";
import { count } from "../../src/text/wording.js";
import defaults from "../../standards/thresholds.json" with { type: "json" };

const MOST = defaults.emphasisPerThousandWords;

export const emphasisDensity: Rule = {
  id: "I2",
  name: "emphasis-density",
  dimension: "instructions",
  severity: "note",
  title: "Emphasis is rare enough to stand out",
  description: `When much is stressed, nothing is. A file may have ${MOST} of the words that I1 counts per 1,000 words of prose. A shorter file counts as 1,000 words, so that brevity is not punished.`,
  remedy: "Keep capitals for the one or two rules that matter most.",
  evidence: ["claude-best-practices", "agentlint-ai-claims"],
  inputs: ["instructions"],
  examples: {
    good: { files: { "AGENTS.md": "IMPORTANT: keep amounts in cents. Round last.\n" } },
    bad: { files: { "AGENTS.md": "IMPORTANT: use cents. NEVER use floats. IMPORTANT: round last.\n" } },
  },
  check(repo) {
    const { thresholds } = repo.policy;
    const files = listFilesWithCountableEmphasis(repo).map(({ source }) => {
      const uses = findEmphasis(source);
      const words = uses.length > 0 ? splitWords(getProseText(source)).length : 0;
      return { source, uses, words, density: (uses.length * 1000) / Math.max(words, 1000) };
    });
    if (files.length === 0) return skipCheck("The instructions are not in English.");
    const faults = files
      .filter(({ density }) => density > thresholds.emphasisPerThousandWords)
      .map(({ source, uses, words }) => ({
        at: uses[Math.floor(thresholds.emphasisPerThousandWords)],
        subject: repo.display(source.path),
        message: `${uses.length} of this file's ${count(words, "word")} are capitals for emphasis; the reference is ${thresholds.emphasisPerThousandWords} per 1,000.`,
      }));
    return scoreFaults(faults, {
      measured: round(Math.max(...files.map(({ density }) => density)), 1),
      reference: thresholds.emphasisPerThousandWords,
    });
  },
};
