// Front matter that is not valid YAML, and that Claude Code reads all the same.
import type { DataNode } from "../../data/data-node.js";
import { readFrontMatter, readFrontMatterData } from "../../markdown/front-matter.js";
import { Unreadable } from "../../text/errors.js";
import { SourceText } from "../../text/source-text.js";

const INDENTING_TABS = /^\t+/gm;
const ONE_LINE_VALUE = /(?<=^[\w-]+:[ \t]+)[^\s"'|>].*$(?!\n[ \t]+\S)/gm;
const ARGUMENT_HINT = /(?<=^argument-hint: ).+/m;
const INDENTED_CLOSING = /^(---[ \t]*\n(?:[^\n]+\n)+?)([ \t]+)---(?=[ \t]*$)/m;

/** Such as `Deploy: staging only` or `[a] [b]`. */
function maskInvalidValue(value: string): string {
  const isInvalid = readFrontMatterData(new SourceText("", `---\nkey: ${value}\n---\n`)) instanceof Unreadable;
  return isInvalid ? value.replace(/^\W|:/g, "x") : value;
}

/** The fields once tabs, one-line values that lack their quotes and an indented closing `---` are put right. Offsets are kept. */
export function readTolerantly(source: SourceText): DataNode | Unreadable | undefined {
  const closed = source.text.startsWith("---") ? source.text.replace(INDENTED_CLOSING, "$1---$2") : source.text;
  const end = readFrontMatter(new SourceText(source.path, closed))?.bodyStart ?? 0;
  const mended = closed
    .slice(0, end)
    .replace(INDENTING_TABS, (tabs) => " ".repeat(tabs.length))
    .replace(ARGUMENT_HINT, (hint) => "x".repeat(hint.length))
    .replace(ONE_LINE_VALUE, maskInvalidValue);
  return readFrontMatterData(new SourceText(source.path, mended + closed.slice(end)));
}
