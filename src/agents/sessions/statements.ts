// The sentences of a prompt that tell the agent how to work, or that it has done wrong.
import words from "../../../standards/session-words.json" with { type: "json" };
import { maskSecrets } from "../../repo/secrets/credentials.js";
import { isParticular, listTerms } from "./terms.js";

export interface Statement {
  /** With secrets masked. */
  text: string;
  terms: string[];
  isCorrection: boolean;
}

/** Between the two ends of a longer prompt there is mostly pasted text. */
const TYPED_CHARACTERS = 2000;
const LONGEST_SENTENCE = 300;

const OBJECTION =
  /^(?:(?:ugh|argh|wait|hmm+|oh|hey|please)\W+)*(?:no(?:pe|o+)?(?: *[,.!:;—–-]| *$| (?:no|don'?t|do not|not|use|we|i|you|that)\b)|wrong\b|incorrect\b|stop(?: *[,.!]| *$| (?!and\b)\w+ing\b)|again[,:!]|(?:undo|revert) (?:that|this|it)\b|not (?:like )?that\b)/i;
const REPROACH =
  /\b(?:(?:i|we)(?:'ve| have)?(?: already| just)? (?:told you|asked you|said (?:to|not|no|don'?t|never|use)\b)|(?:as|like) i said|how many times do|(?<!\b(?:can|could|would|will|do|if) )you(?:'re| are)? (?:keep|still|forgot|ignored|did ?n[o']t|should(?:n'?t| not)? have)\b|(?<!\b(?:can|could|would|will|do|did|if|have) )you(?:'re|'ve| are| have| just)? (?:\w+(?:ed|ing)|ran|wrote|made|put|left|broke|did)\b[^.?!]{0,60} again\b|why (?:did|would) you\b|(?:that|this)(?:'s| is) (?:still )?(?:wrong|incorrect|not (?:right|what|how))\b|not what i\b)/i;
const REASSURANCE =
  /^no\W+(?:(?:that|this|it)(?:'s| is| looks)|all|looks|we're|i'm) (?:all |just )?(?:fine|good|ok|okay|great|all|it|everything|done)\b|^no\W+(?:thanks|thank you|need|problem|worries|rush|nothing else)\b|\b(?:don'?t (?:worry|mind|know|think|see|understand|care)|never ?mind)\b/i;
const PROHIBITION = /^(?:please,? )?(?:don'?t|do not)\b/i;

const OPENING =
  "^(?:(?:please|also|and|but|oh|ok|okay|just|now|btw|note|important|reminder|you (?:should|must)|we)\\W+)*";
const CLAUSE = `(?:${OPENING}|[,;:—–-] +(?:and |but |so |please )?| (?:and|but) )`;
const STANDING = new RegExp(
  `${CLAUSE}(?:always|never|don'?t|do not|avoid|prefer|remember|make sure|be sure|ensure|only use|from now on|whenever|every time|(?:before|after) (?:you |each |every |\\w+ing\\b))|${OPENING}(?:all|every) .* (?:must|should)\\b|${words.standing.join("|")}`,
  "iu",
);
const MANNER = new RegExp(`${OPENING}(?:(?:can|could) you )?(?:${words.manner.replaceAll(" ", "|")})\\b`, "i");
/** A request that points at one thing is a task. */
const ONE_OFF =
  /\b(?:(?:can|could) you|this|these|that|those|it|me|here|now|if|whether|(?:run|check|write|log|call|go|ask|answer) (?:an?|the|out|down|all))\b/i;
const HABIT =
  /\b(?:instead of|rather than|not|never|always|every|before (?:you |each |every |\w+ing\b)|after (?:each|every)\b)/i;
const QUESTION = /^(?!(?:please )?(?:can|could) you\b).*\?$/i;

/** People also paste a credential into a sentence, where no key names it. */
function maskCredentials(text: string): string {
  return maskSecrets(text).replace(
    /(?<![\w+=-])(?=[\w+=-]*\d)(?=[\w+=-]*[A-Z])[\w+=-]{20,}|\b[\da-f]{32,}\b|(?<=\b(?:[Pp]ass(?:word|wd|phrase)|[Ss]ecret|[Tt]oken|[Kk]ey)(?: is|:)? )\S*\d\S{3,}|(?<=\b[Pp]assword(?: is|:) )\S+/g,
    (secret) => "*".repeat(secret.length),
  );
}

function splitPrompt(prompt: string): string[] {
  const prose = prompt.replace(/```[\s\S]*?(?:```|$)/g, "\n");
  const ends =
    prose.length <= TYPED_CHARACTERS
      ? [prose]
      : [
          prose.slice(0, TYPED_CHARACTERS / 2).replace(/[^\s]{0,300}$/, ""),
          prose.slice(-TYPED_CHARACTERS / 2).replace(/^.*/, ""),
        ];
  return ends
    .flatMap((text) => maskCredentials(text).split("\n"))
    .filter((line) => !/^(\s{2,}|\t|\s*[>|⏺⎿$#])/.test(line))
    .flatMap((line) =>
      line.replace(/^\s*(?:[-*]|\d+[.)]) /, "").split(/(?<=[.!?])(?<!\b(?:e\.g|i\.e|etc|vs)\.)\s+|(?<=[。！？])/),
    )
    .map((sentence) => sentence.trim().replaceAll("’", "'"))
    .filter((sentence) => sentence !== "" && sentence.length <= LONGEST_SENTENCE);
}

function isInstruction(sentence: string, terms: string[]): boolean {
  if (QUESTION.test(sentence)) return false;
  if (STANDING.test(sentence))
    return terms.length >= 3 || terms.some(isParticular) || /\b(always|never|don'?t|do not)\b/i.test(sentence);
  return (
    MANNER.test(sentence) &&
    (HABIT.test(sentence) || (!ONE_OFF.test(sentence) && terms.length >= 3 && terms.filter(isParticular).length >= 2))
  );
}

/** `isReply` says that the agent has done something which the prompt can object to. */
export function findStatements(prompt: string, isReply: boolean): { statements: Statement[]; objects: boolean } {
  const sentences = splitPrompt(prompt);
  const reproaches = sentences.map(
    (sentence, index) =>
      !REASSURANCE.test(sentence) &&
      (REPROACH.test(sentence) ||
        (index === 0 && (OBJECTION.test(sentence) || (isReply && PROHIBITION.test(sentence))))),
  );
  const statements = sentences.flatMap((text, index): Statement | [] => {
    const terms = listTerms(text);
    if (terms.length < 2 || REASSURANCE.test(text)) return [];
    // "No. Use pnpm." puts the objection and its point in two sentences.
    const followsBareObjection = !!reproaches[index - 1] && listTerms(sentences[index - 1] ?? "").length < 2;
    const isOwnPoint = (reproaches[index] || followsBareObjection) && (terms.length >= 3 || terms.some(isParticular));
    if (!isOwnPoint && !isInstruction(text, terms)) return [];
    return { text, terms, isCorrection: !!(reproaches[index] || reproaches[index - 1]) };
  });
  return { statements, objects: reproaches.includes(true) };
}
