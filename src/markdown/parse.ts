import type { Nodes, Root } from "mdast";
import { memoize } from "../io/collections.js";
import type { Unreadable } from "../io/errors.js";
import { limits, tooDeep, tooLarge, tooSlow } from "../io/limits.js";
import type { SourceText, Span } from "../io/source-text.js";
import { withinSeconds } from "../io/time-limit.js";
import { quickOrFull } from "../io/unusual.js";
import { quickTree } from "./quick/blocks.js";
import { remarkTree } from "./remark.js";

/** remark takes quadratic time on some text, which shows only above this length. */
const ALWAYS_QUICK_CHARACTERS = 20_000;

/** Undefined if remark runs out of time. */
const parsed = memoize(({ text }: SourceText): Root | undefined =>
  quickOrFull(
    () => quickTree(text),
    () =>
      text.length > ALWAYS_QUICK_CHARACTERS
        ? withinSeconds(limits.parseSeconds, () => remarkTree(text))
        : remarkTree(text),
  ),
);

/** The limit that a document breaks. A short one is not parsed to find out. */
export const brokenLimit = memoize((source: SourceText): Unreadable | undefined => {
  const bytes = Buffer.byteLength(source.saved);
  if (bytes > limits.markdownBytes) return tooLarge(bytes, limits.markdownBytes, "markdown document");
  const offset = overNestedAt(source.text);
  if (offset !== undefined) return tooDeep(offset);
  return source.text.length > ALWAYS_QUICK_CHARACTERS && !parsed(source) ? tooSlow() : undefined;
});

/** The syntax tree; empty for a document over a limit. */
export function markdownTree(source: SourceText): Root {
  return (!brokenLimit(source) && parsed(source)) || { type: "root", children: [] };
}

const OVER_NESTED_LINE = new RegExp(`^(?:[ \\t]*(?:>|(?:[-+*]|\\d{1,9}[.)])[ \\t])){${limits.nestingLevels + 1}}`, "m");

function overNestedAt(text: string): number | undefined {
  return OVER_NESTED_LINE.exec(text)?.index ?? overNestedListAt(text) ?? overNestedBracketAt(text);
}

function overNestedListAt(text: string): number | undefined {
  const indents: number[] = [];
  for (const item of text.matchAll(/^([ \t]*)(?:[-+*]|\d{1,9}[.)])[ \t]/gm)) {
    const indent = item[1]?.length ?? 0;
    while ((indents.at(-1) ?? -1) >= indent) indents.pop();
    if (indents.push(indent) > limits.nestingLevels) return item.index;
  }
  return undefined;
}

function overNestedBracketAt(text: string): number | undefined {
  let depth = 0;
  for (const token of text.matchAll(/[[\]\n]/g)) {
    depth = token[0] === "[" ? depth + 1 : token[0] === "]" ? Math.max(0, depth - 1) : 0;
    if (depth > limits.nestingLevels) return token.index;
  }
  return undefined;
}

export function spanOf(node: Nodes): Span {
  return { start: node.position?.start.offset ?? 0, end: node.position?.end.offset ?? 0 };
}

/** A node and all below it, in document order. */
export function descendants(root: Nodes): Nodes[] {
  const found: Nodes[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    found.push(node);
    if ("children" in node) for (const child of node.children.toReversed()) pending.push(child);
  }
  return found;
}
