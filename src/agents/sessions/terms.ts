// Sentences as sets of the words that carry their meaning, so that rewordings can be told from other topics.
import words from "../../../standards/session-words.json" with { type: "json" };
import { splitWords } from "../../markdown/language.js";
import { dedupe } from "../../text/collections.js";

const WORD = /[\p{L}\p{N}_]+(?:['./-][\p{L}\p{N}_]+)*/gu;
const UNSPACED_SCRIPT = /[\u0e00-\u0e7f\u3040-\u30ff\u3400-\u9fff]/;
const IRREGULAR = new Map(
  Object.entries({ used: "use", using: "use", ran: "run", wrote: "write", written: "write", made: "make" }),
);

function stem(word: string): string {
  const base = IRREGULAR.get(word) ?? word;
  return isName(base)
    ? base
    : base.replace(/(?<=.{3})(?:ing|ed|es|(?<!s)s)$/, "").replace(/(?<=.{3})[ey]$|(?<=([a-z]))\1$/, "");
}

const FILLER = new Set(words.filler.split(" "));
const ROUTINE = new Set(words.routine.split(" ").map(stem));

/** A path, an identifier or a number. */
function isName(term: string): boolean {
  return /[\d./_]/.test(term);
}

export function listTerms(sentence: string): string[] {
  const found =
    sentence
      .toLowerCase()
      .replaceAll("’", "'")
      .replace(/\bmake sure\b/g, "")
      .match(WORD) ?? [];
  return dedupe(
    found.flatMap((word) => (UNSPACED_SCRIPT.test(word) ? splitWords(word) : FILLER.has(word) ? [] : stem(word))),
  );
}

/** Whether a word says more than the daily "run the tests" and "commit and push". */
export function isParticular(term: string): boolean {
  return !ROUTINE.has(term);
}

function findSharedTerms(a: readonly string[], b: readonly string[]): string[] {
  return a.filter((term) => b.includes(term));
}

export function sayTheSame(a: readonly string[], b: readonly string[]): boolean {
  const shared = findSharedTerms(a, b);
  const [fewer, more] = [Math.min(a.length, b.length), Math.max(a.length, b.length)];
  // The same request about two different files is two requests.
  const nameOthers = [a, b].every((terms) => terms.some((term) => isName(term) && !shared.includes(term)));
  return shared.length >= 2 && shared.length >= fewer * 0.75 && shared.length >= more * 0.5 && !nameOthers;
}

/** From 0, for no, to 1: how far a written sentence is about what was typed. */
export function computeCoverage(typed: readonly string[], written: readonly string[]): number {
  const shared = findSharedTerms(typed, written);
  const [ofTyped, ofWritten] = [shared.length / typed.length, shared.length / written.length];
  const isAbout = shared.some(isParticular)
    ? (ofTyped >= 0.6 && ofWritten >= 0.25) || ofWritten >= 0.75
    : ofTyped >= 0.75 && ofWritten >= 0.5;
  return shared.length >= 2 && isAbout ? (ofTyped + ofWritten) / 2 : 0;
}
