// Looks for the phrases of standards/wording.json in prose. In a phrase, `a|b` is either word, `creat*` any word that
// starts so, `_` one word or none, and `…` up to five.
import wording from "../../standards/wording.json" with { type: "json" };
import { CODE } from "../markdown/outline.js";

export type PhraseList = keyof typeof wording;

/** The letters of scripts that put spaces between words, where a phrase must not end inside one. */
const LETTER = "[a-z\\dà-ÿа-я]";
const STARTS_WITH_LETTER = new RegExp(`^${LETTER}`);
const ENDS_WITH_LETTER = new RegExp(`${LETTER}$`);
const GAPS: Record<string, string> = { _: `(?:${LETTER}+ )?`, "…": "(?:\\S+ ){0,5}" };

function toWordPattern(word: string): string {
  const stem = word.replace(/\*$/, "");
  const start = STARTS_WITH_LETTER.test(stem) ? `(?<!${LETTER})` : "";
  const end = stem !== word ? `${LETTER}*` : ENDS_WITH_LETTER.test(stem) ? `(?!${LETTER})` : "";
  return start + stem.replace(/[.()]/g, "\\$&") + end;
}

function toPhrasePattern(phrase: string): string {
  return phrase
    .split(" ")
    .map((part) => GAPS[part] ?? `(?:${part.split("|").map(toWordPattern).join("|")}) ?`)
    .join("");
}

const compiled = new Map<string, RegExp>();

function compile(list: PhraseList, start = "", end = ""): RegExp {
  const key = start + list + end;
  const pattern = compiled.get(key) ?? new RegExp(`${start}(?:${wording[list].map(toPhrasePattern).join("|")})${end}`);
  compiled.set(key, pattern);
  return pattern;
}

/** Each word is followed by one space, but for the gap that French leaves before a colon. */
function normalise(text: string): string {
  return `${text.toLowerCase().replaceAll("’", "'")} `.replace(/\s+/g, " ").replaceAll(" :", ":");
}

export function hasPhrase(text: string, ...lists: PhraseList[]): boolean {
  const plain = normalise(text);
  return lists.some((list) => compile(list).test(plain));
}

/** Punctuation and code may come first. */
export function startsWithPhrase(text: string, list: PhraseList): boolean {
  return compile(list, `^[ ${CODE}"'(),:;—–-]*`).test(normalise(text));
}

/** An opening bracket or a colon may follow. */
export function endsWithPhrase(text: string, list: PhraseList): boolean {
  return compile(list, "", "$").test(normalise(text.slice(-200).replace(/[\s(:：]{1,20}$/, "")));
}

/** What follows the last such phrase; undefined if there is none. */
export function getTextAfterPhrase(text: string, list: PhraseList): string | undefined {
  const [, ...rest] = normalise(text).split(compile(list));
  return rest.at(-1);
}
