import type { Nodes, Root } from "mdast";
import { memoize } from "../text/collections.js";
import { Unreadable } from "../text/errors.js";
import { explainTooDeep, explainTooLarge, explainTooSlow, limits, parseInTime } from "../text/limits.js";
import type { SourceText, Span } from "../text/source-text.js";
import { tryQuickThenFull } from "../text/unusual.js";
import { parseQuickMarkdown } from "./quick/blocks.js";
import { parseWithRemark } from "./remark.js";

/** A list and its item are two levels of the tree, and the text in them takes a few more. */
const DEEPEST_TREE = limits.nestingLevels * 3;

function isTooDeep(root: Root): boolean {
  let level: Nodes[] = [root];
  for (let depth = 0; depth < DEEPEST_TREE && level.length > 0; depth++)
    level = level.flatMap((node): Nodes[] => ("children" in node ? node.children : []));
  return level.length > 0;
}

const parseOnce = memoize(({ text, saved }: SourceText): Root | Unreadable => {
  const bytes = Buffer.byteLength(saved);
  if (bytes > limits.markdownBytes) return explainTooLarge(bytes, limits.markdownBytes, "markdown document");
  const offset = findOverNesting(text);
  if (offset !== undefined) return explainTooDeep(offset);
  try {
    const tree = tryQuickThenFull(
      () => parseQuickMarkdown(text),
      () => parseInTime(text, parseWithRemark),
    );
    return !tree ? explainTooSlow() : isTooDeep(tree) ? explainTooDeep() : tree;
  } catch (error) {
    if (error instanceof RangeError) return explainTooDeep();
    throw error;
  }
});

export function findBrokenLimit(source: SourceText): Unreadable | undefined {
  const result = parseOnce(source);
  return result instanceof Unreadable ? result : undefined;
}

/** The syntax tree; empty for a document over a limit. */
export function parseMarkdown(source: SourceText): Root {
  const result = parseOnce(source);
  return result instanceof Unreadable ? { type: "root", children: [] } : result;
}

const OVER_NESTED_LINE = new RegExp(`^(?:[ \\t]*(?:>|(?:[-+*]|\\d{1,9}[.)])[ \\t])){${limits.nestingLevels + 1}}`, "m");

function findOverNesting(text: string): number | undefined {
  return OVER_NESTED_LINE.exec(text)?.index ?? findOverNestedList(text) ?? findOverNestedBracket(text);
}

function findOverNestedList(text: string): number | undefined {
  const indents: number[] = [];
  for (const item of text.matchAll(/^([ \t]*)(?:[-+*]|\d{1,9}[.)])[ \t]/gm)) {
    const indent = item[1]?.length ?? 0;
    while ((indents.at(-1) ?? -1) >= indent) indents.pop();
    if (indents.push(indent) > limits.nestingLevels) return item.index;
  }
  return undefined;
}

function findOverNestedBracket(text: string): number | undefined {
  let depth = 0;
  for (const token of text.matchAll(/[[\]\n]/g)) {
    depth = token[0] === "[" ? depth + 1 : token[0] === "]" ? Math.max(0, depth - 1) : 0;
    if (depth > limits.nestingLevels) return token.index;
  }
  return undefined;
}

export function getSpan(node: Nodes): Span {
  return { start: node.position?.start.offset ?? 0, end: node.position?.end.offset ?? 0 };
}

/** A node and all below it, in document order. */
export function listDescendants(root: Nodes): Nodes[] {
  const found: Nodes[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    found.push(node);
    if ("children" in node) for (const child of node.children.toReversed()) pending.push(child);
  }
  return found;
}
