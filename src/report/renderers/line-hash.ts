import { memoize } from "../../text/collections.js";
import type { SourceText } from "../../text/source-text.js";

const WINDOW = 100;
const END_OF_FILE = "\uffff";

/** The text that each line's hash covers: the next hundred characters, spaces and tabs aside. */
const hashWindows = memoize((source: SourceText): string[] => {
  const dense = source.text.replace(/[ \t]/g, "") + END_OF_FILE;
  const starts = [0, ...[...dense.matchAll(/\n/g)].map(({ index }) => index + 1)];
  return starts.map((start) => dense.slice(start, start + WINDOW));
});

/** For each line, how many up to it have the same window. */
const countOccurrences = memoize((source: SourceText): number[] => {
  const seen = new Map<string, number>();
  return hashWindows(source).map((window) => seen.set(window, (seen.get(window) ?? 0) + 1).get(window) ?? 1);
});

/**
 * GitHub's `primaryLocationLineHash`, the only fingerprint that code scanning reads. Its upload
 * action warns about any other value, and its REST API computes none, so we must match it exactly.
 */
export function hashLine(source: SourceText, line: number): string {
  const all = hashWindows(source);
  const window = all[line - 1] ?? END_OF_FILE;
  let hash = 0n;
  for (let index = 0; index < WINDOW; index++)
    hash = BigInt.asUintN(64, hash * 37n + BigInt(window.charCodeAt(index) || 0));
  const occurrence = countOccurrences(source)[line - 1] ?? 1;
  return `${hash.toString(16)}:${occurrence}`;
}
