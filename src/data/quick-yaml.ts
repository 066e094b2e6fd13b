// Reads the plain block YAML of workflows and front matter as the `yaml` package does, many times faster.
// On anything else, mistakes included, it throws `Unusual`.
import type { Place, SourceText, Span } from "../text/source-text.js";
import { Unusual } from "../text/unusual.js";
import { type DataEntry, DataNode, type Scalar } from "./data-node.js";

const MOST_DEPTH = 30;

const QUOTED = /"(?:[^"\\\n]|\\["\\nt/])*"|'(?:[^'\n]|'')*'/y;
const KEY = /([\w$./][\w$./ -]{0,200}(?<! )|"[^"\\\n]{0,200}"|'[^'\n]{0,200}'):(?= |\n|$)/y;
const PLAIN = /(?:[^\s,[\]{}#&*!|>'"%@`?:-]|-(?=[^\s,[\]{}]))(?:[^\s:]|:(?=\S)| +(?=[^\s#:]))*/y;
const PLAIN_IN_LIST = /[\w$./](?:[\w$./*@+=-]| +(?=\w))*/y;
const BLOCK_HEADER = /([|>])(-?)(?: +(?:#.*)?)?(?=\n|$)/y;
const EMPTY_MAP = /\{ *\}/y;
const LINE_END = /(?: +(?:#.*)?)?(?:\n|$)/y;
const EMPTY_LINE = / *(?:#.*)?(?:\n|$)/y;

function parsePlainScalar(text: string): Scalar {
  if (/^(~|null|Null|NULL)$/.test(text)) return null;
  if (/^(true|True|TRUE|false|False|FALSE)$/.test(text)) return /^t/i.test(text);
  if (/^[-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?$/.test(text)) return Number(text);
  if (/^(0[xo]|[-+]?\.(inf|nan)$)/i.test(text)) throw new Unusual("a number");
  return text;
}

function unquote(text: string): string {
  return text.startsWith('"') ? JSON.parse(text) : text.slice(1, -1).replaceAll("''", "'");
}

/** A line that is indented further keeps the breaks around it. */
function foldLines(lines: string[]): string {
  return lines.reduce(
    (text, line, index) => `${text}${line[0] === " " || lines[index - 1]?.[0] === " " ? "\n" : " "}${line}`,
  );
}

export function parseQuickYaml(source: SourceText, span: Span): DataNode {
  const text = source.slice(span);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are what the full parser treats specially
  if (/[\x00-\x09\x0b-\x1f\x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000\ufeff]/.test(text))
    throw new Unusual("a tab or an odd space");
  let at = text.startsWith("---\n") ? 4 : 0;
  /** The column of `at`, once `toContent` has moved it to a line's first word; -1 at the end. */
  let indent = 0;

  const place = (start: number, end: number): Place => source.place(span.start + start, span.start + end);

  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  }

  function skipSpaces(): number {
    const start = at;
    while (text[at] === " ") at++;
    return at - start;
  }

  function toContent(): void {
    while (at < text.length && take(EMPTY_LINE));
    indent = at < text.length ? skipSpaces() : -1;
    if (indent === 0 && text.startsWith("...", at)) throw new Unusual("a document's end");
  }

  function endLine(): void {
    if (!take(LINE_END)) throw new Unusual("more on the line");
    toContent();
  }

  const isItem = (): boolean => text[at] === "-" && (text[at + 1] === " " || text[at + 1] === "\n");

  function readScalar(plain: RegExp): DataNode {
    const start = at;
    const quoted = take(QUOTED)?.[0];
    const written = quoted ?? take(plain)?.[0];
    if (written === undefined) throw new Unusual("a value");
    return new DataNode(place(start, at), { scalar: quoted ? unquote(quoted) : parsePlainScalar(written) });
  }

  /** Each of its lines must be indented beyond `parent`. */
  function readFlowList(parent: number): DataNode {
    const start = at++;
    const items: DataNode[] = [];
    function skipBlanks(): void {
      skipSpaces();
      if (text[at] !== "\n") return;
      at++;
      if (skipSpaces() <= parent) throw new Unusual("a list's indentation");
    }
    for (skipBlanks(); text[at] !== "]"; skipBlanks()) {
      items.push(readScalar(PLAIN_IN_LIST));
      skipBlanks();
      if (text[at] === ",") at++;
      else if (text[at] !== "]") throw new Unusual("a list in brackets");
    }
    return new DataNode(place(start, ++at), { items });
  }

  /** A value that is neither a block nor empty. */
  function readInline(parent: number): DataNode {
    const start = at;
    const node = take(EMPTY_MAP)
      ? new DataNode(place(start, at), { entries: [] })
      : text[at] === "["
        ? readFlowList(parent)
        : readScalar(PLAIN);
    endLine();
    return node;
  }

  function readBlockScalar(start: number, [, style, strips]: RegExpExecArray, parent: number): DataNode {
    const lines: string[] = [];
    let [end, own] = [at, 0];
    for (at++; at < text.length; ) {
      const lineStart = at;
      const spaces = skipSpaces();
      const lineEnd = text.indexOf("\n", at) < 0 ? text.length : text.indexOf("\n", at);
      const isBlank = at === lineEnd;
      if (own === 0 && (isBlank || spaces <= parent)) throw new Unusual("a block that starts empty");
      own ||= spaces;
      if (!isBlank && spaces < own && spaces > parent) throw new Unusual("a block's indentation");
      at = lineStart;
      if (!isBlank && spaces < own) break;
      lines.push(text.slice(lineStart + own, lineEnd));
      if (!isBlank) end = lineStart + text.slice(lineStart, lineEnd).trimEnd().length;
      at = Math.min(text.length, lineEnd + 1);
    }
    while (lines.at(-1) === "") lines.pop();
    if (!lines.at(-1)?.trim() || (style === ">" && lines.some((line) => line.trim() === "")))
      throw new Unusual("blanks in a block");
    toContent();
    return new DataNode(place(start, end), {
      scalar: (style === ">" ? foldLines(lines) : lines.join("\n")) + (strips ? "" : "\n"),
    });
  }

  /** What follows a key's colon or an item's dash, in a collection at the column `parent`. */
  function readValue(parent: number, isOfKey: boolean, depth: number): DataNode {
    skipSpaces();
    const start = at;
    if (at === text.length || text[at] === "\n" || text[at] === "#") {
      take(EMPTY_LINE);
      toContent();
      if (indent > parent && text[at] === "[") return readInline(parent);
      if (indent > parent || (isOfKey && indent === parent && isItem())) return readCollection(depth + 1);
      return new DataNode(place(start, start), { scalar: null });
    }
    const header = take(BLOCK_HEADER);
    return header ? readBlockScalar(start, header, parent) : readInline(parent);
  }

  function readItem(column: number, depth: number): DataNode {
    const dash = at++;
    skipSpaces();
    KEY.lastIndex = at;
    if (!KEY.test(text)) return readValue(column, false, depth);
    indent = column + at - dash;
    return readCollection(depth + 1);
  }

  function readEntry(column: number, depth: number): DataEntry {
    const start = at;
    const key = take(KEY)?.[1];
    if (key === undefined) throw new Unusual("a key");
    return {
      key: /^["']/.test(key) ? key.slice(1, -1) : key,
      keyPlace: place(start, at - 1),
      value: readValue(column, true, depth),
    };
  }

  function readCollection(depth: number): DataNode {
    if (depth > MOST_DEPTH) throw new Unusual("deep nesting");
    const [start, column, isList] = [at, indent, isItem()];
    const [items, entries]: [DataNode[], DataEntry[]] = [[], []];
    do {
      if (isList) items.push(readItem(column, depth));
      else entries.push(readEntry(column, depth));
    } while (indent === column && (!isList || isItem()));
    if (indent > column) throw new Unusual("a line that is indented further");
    const { end } = (items.at(-1) ?? entries.at(-1)?.value)?.place ?? span;
    return new DataNode(source.place(span.start + start, end), isList ? { items } : { entries });
  }

  toContent();
  const root = readCollection(1);
  if (indent >= 0) throw new Unusual("text after the document");
  return root;
}
