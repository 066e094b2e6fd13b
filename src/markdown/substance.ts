import { splitWords } from "./language.js";

const SAMPLE_LENGTH = 16_384;
const DUMMY_TEXT =
  /\b(lorem ipsum|dolor sit amet|consectetur adipiscing|ut enim ad minim|duis aute irure|quick brown fox|(?:filler|dummy|placeholder) (?:text|line|content|sentence|paragraph)|blah blah)\b/i;
const STUB_LINE =
  /^\W*(todo|tbd|tba|wip|n\/a|none|placeholder|filler|coming soon|to be (?:done|written|added)|work in progress|nothing (?:here )?yet)\b.{0,40}$/i;
const LEAST_VARIETY = 0.15;

/**
 * How many different words the body of a document holds, once headings, comments, stubs and dummy
 * text are gone. Text that keeps repeating itself holds none. It reads lines rather than a tree,
 * because it is asked of many documents that no rule needs parsed.
 */
export function measureSubstance(text: string): number {
  const lines = text
    .slice(0, SAMPLE_LENGTH)
    .replace(/<!--[\s\S]*?(?:-->|$)/g, "")
    .split("\n")
    .filter((line) => /\p{L}/u.test(line) && !/^\s{0,3}#{1,6}(\s|$)/.test(line));
  const written = lines.filter((line) => !DUMMY_TEXT.test(line) && !STUB_LINE.test(line));
  const words = splitWords(written.join("\n").toLowerCase()).filter((word) => !/^(\p{L})\1*$/u.test(word));
  const distinct = new Set(words).size;
  // Real prose reuses words too, so variety is judged against a bounded length.
  return distinct < Math.min(words.length, 200) * LEAST_VARIETY ? 0 : distinct;
}

/** Enough for one short sentence. */
const LEAST_WORDS = 4;

export function hasContent(text: string | undefined): boolean {
  return text !== undefined && measureSubstance(text) >= LEAST_WORDS;
}

export function countNonEmptyLines(text: string): number {
  return text.match(/^[ \t]*\S/gm)?.length ?? 0;
}
