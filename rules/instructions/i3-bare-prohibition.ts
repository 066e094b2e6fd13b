import { listEnglishInstructions, listPassages } from "../../src/agents/instructions.js";
import { passCheck, type Rule, skipCheck } from "../../src/engine/rule.js";
import { round } from "../../src/engine/scoring.js";
import { CODE, type Passage } from "../../src/markdown/outline.js";
import { type Sentence, splitSentences } from "../../src/markdown/sentences.js";
import { getTextAt } from "../../src/text/source-text.js";
import { shorten } from "../../src/text/wording.js";

/** An order not to do something, as opposed to a statement that something does not happen. */
const PROHIBITION =
  /(?:^\W*|[:;,—–] +|\b(?:and|but|so|please) )(?:do not|don['’]t|never|avoid)\b(?! (?:forget|hesitate|worry|mind))(?=.*\S)|\b(?:must|should|shall) (?:not|never)\b|\b(?:mustn|shouldn)['’]t\b|\b(?:is|are) (?:forbidden|prohibited|banned|not allowed)\b/is;
const REASON_OR_ALTERNATIVE =
  /\b(instead|rather|prefer\w*|because|since|so that|so (?:it|the|they|we|you)|as (?:it|they|this|that|these)|otherwise|or else|to (?:avoid|prevent|keep|ensure)|due to|which|unless|except|without|until|in favou?r of|why|reason|breaks?|causes?)\b|[;,:(—–]\s*(use|run|call|ask|put|write|add|keep|go|edit|see|they|it|this|that|we|always)\b|→|->|[—–;]\s*\S+\s+\S|\s-{1,2}\s+\S+\s+\S|\(\S+ \S+ \S/i;

function isExplained(sentence: Sentence, passage: Passage, hasChildren: boolean): boolean {
  const prohibition = PROHIBITION.exec(sentence.prose);
  const before = sentence.prose.slice(0, prohibition?.index);
  const from = sentence.prose.slice((prohibition?.index ?? 0) + 1);
  const all = splitSentences(passage);
  const index = all.indexOf(sentence);
  const isPositive = (other: Sentence | undefined): boolean =>
    !!other && !PROHIBITION.test(other.prose) && other.prose.trim().split(/\s+/).length > 1;
  const givesWay = new RegExp(`\\b(use|prefer|run|keep|put|write|always)\\b.*[\\w${CODE}]`, "i");
  return (
    REASON_OR_ALTERNATIVE.test(from) ||
    /:\s+\S+\s+\S+/.test(from.slice(2)) ||
    givesWay.test(before) ||
    /\b(so|because|since)\b/.test(before + (prohibition?.[0] ?? "")) ||
    isPositive(all[index + 1]) ||
    (givesWay.test(all[index - 1]?.prose ?? "") && isPositive(all[index - 1])) ||
    passage.row.length > 1 ||
    hasChildren
  );
}

export const bareProhibition: Rule = {
  id: "I3",
  name: "bare-prohibition",
  dimension: "instructions",
  severity: "note",
  title: "Prohibitions give an alternative or a reason",
  description:
    "Told only what not to do, an agent has to guess what to do. At least half of the prohibitions should say what to do instead, or why, in the same sentence, the next one or a nested item. It reads English only.",
  remedy: "Say what to do instead, or why.",
  evidence: ["agentlint-ai-claims"],
  inputs: ["instructions"],
  examples: {
    good: { files: { "AGENTS.md": "Do not edit the schema by hand; add a migration.\n" } },
    bad: { files: { "AGENTS.md": "Do not edit the schema by hand.\n" } },
  },
  check(repo) {
    const { thresholds } = repo.policy;
    const files = listEnglishInstructions(repo);
    if (files.length === 0) return skipCheck("The instructions are not in English.");
    const passages = listPassages(files).filter(({ node }) => node.type !== "heading");
    const parents = new Set(passages.map((passage) => passage.parents.at(-1)));
    const prohibitions = passages.flatMap((passage) =>
      splitSentences(passage)
        .filter(({ prose }) => PROHIBITION.test(prose) && !/:\s*$/.test(prose))
        .map((sentence) => ({ sentence, explained: isExplained(sentence, passage, parents.has(passage)) })),
    );
    if (prohibitions.length === 0) return skipCheck("The instructions prohibit nothing.");

    const bare = prohibitions.filter(({ explained }) => !explained);
    const share = 1 - bare.length / prohibitions.length;
    const measurement = { measured: round(share, 2), reference: thresholds.explainedProhibitions };
    const detail = `${prohibitions.length - bare.length} of ${prohibitions.length} prohibitions give an alternative or a reason.`;
    if (share >= thresholds.explainedProhibitions) return passCheck(detail, measurement);
    const faults = bare.map(({ sentence }) => ({
      at: sentence,
      subject: shorten(getTextAt(sentence), 80),
      message: "This prohibition gives no alternative and no reason.",
    }));
    return { score: share, faults, detail, ...measurement };
  },
};
