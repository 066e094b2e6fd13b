import { findFirstIndexWhere, memoize } from "../text/collections.js";
import type { Place } from "../text/source-text.js";
import type { Passage } from "./outline.js";

export interface Sentence extends Place {
  /** This sentence's part of `Passage.prose`. */
  prose: string;
}

// A line break ends a sentence unless the next line reads as its continuation.
const SENTENCE_END =
  /(?<!\b(?:e\.g|i\.e|etc|vs|cf|ex))[.!?](?=\s|$)|[。！？]|\n(?=[ \t>]*[\p{Lu}\p{Lo}\p{So}](?<!\ufffc))/gu;

export const splitSentences = memoize((passage: Passage): Sentence[] => {
  const found: Sentence[] = [];
  let from = 0;
  const ends = [...passage.prose.matchAll(SENTENCE_END)].map(({ index }) => index + 1);
  for (const end of [...ends, passage.prose.length]) {
    const text = passage.prose.slice(from, end).trimStart();
    const start = passage.start + end - text.length;
    const prose = text.trimEnd();
    if (prose) found.push({ source: passage.source, start, end: start + prose.length, prose });
    from = end;
  }
  return found;
});

/** Words further off say nothing about a place, and reading them for each one would take quadratic time. */
const REACH = 400;

/** The prose of the sentence at `place`, split into what comes before it and what comes after. */
export function getWordsAround(passage: Passage, place: Place): { before: string; after: string } {
  const all = splitSentences(passage);
  // A link's target is no prose, and so may lie beyond the last sentence.
  const sentence = all[findFirstIndexWhere(all, ({ end }) => end > place.start)] ?? all.at(-1);
  if (!sentence) return { before: "", after: "" };
  const [from, to] = [place.start, place.end].map((offset) => Math.max(0, offset - sentence.start)) as [number, number];
  return { before: sentence.prose.slice(Math.max(0, from - REACH), from), after: sentence.prose.slice(to, to + REACH) };
}
