import thresholds from "../../standards/thresholds.json" with { type: "json" };
import { buildOutline } from "../markdown/outline.js";
import type { Repository } from "../repo/repository.js";
import { memoize } from "../text/collections.js";
import type { Place, SourceText } from "../text/source-text.js";
import { type Instructions, isInEnglish, listInstructionFiles } from "./instructions.js";

export type EmphasisWord = keyof typeof thresholds.emphasis;

export interface Emphasis extends Place {
  word: EmphasisWord;
}

const CAPITALS = new RegExp(`(?<![\\w/.-])(${Object.keys(thresholds.emphasis).join("|")})(?![\\w/]|\\.\\w)`, "g");

export const findEmphasis = memoize((source: SourceText): Emphasis[] =>
  buildOutline(source).passages.flatMap(({ prose, start }) =>
    [...prose.matchAll(CAPITALS)].map(({ 0: word, index }) => ({
      ...source.place(start + index, start + index + word.length),
      word: word as EmphasisWord,
    })),
  ),
);

/** These English capitals can be counted in any language, but their absence means something only in English. */
export function listFilesWithCountableEmphasis(repo: Repository): Instructions[] {
  return listInstructionFiles(repo).filter(({ source }) => isInEnglish(source) || findEmphasis(source).length > 0);
}
