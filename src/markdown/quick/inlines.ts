// The content of a paragraph, heading or table cell.
import type { PhrasingContent } from "mdast";
import { toString as plainText } from "mdast-util-to-string";
import type { Span } from "../../text/source-text.js";
import { Unusual } from "../../text/unusual.js";
import { applyEmphasis, getFlanking, type Piece } from "./emphasis.js";
import { TAG } from "./html.js";
import type { Locator } from "./positions.js";

export interface Document {
  text: string;
  locate: Locator;
  hasStrikethrough: boolean;
}

const SYNTAX = /[\\`&<[\]\n]|\*+|_+|!\[|~~/g;
const TICKS = /`+/g;
const ENTITY = /&(#?\w{1,31});/y;
const ENTITIES = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', nbsp: "\u00a0" }));
const AUTOLINK = /<([A-Za-z][A-Za-z\d+.-]{1,31}:[!-;=?-~\x80-\uffff]*)>/y;
const HTML = new RegExp(`${TAG}|<!--(?![>-])(?:[^\\n-]|-(?!-))*-->`, "y");
/** What may yet be an address, a comment, or a tag that goes on in another line. */
const OTHER_ANGLE = /<(?:[!?]|[^\s<>@]{1,200}@|\/?[A-Za-z][A-Za-z\d-]*(?:\n|[ \t][^>\n=]{0,200}(?:[\n=]|[^>]{200})))/y;
const TARGET = /\((?!<)((?:[!-'*-[\]-~\x80-\uffff]|\([!-'*-[\]-~\x80-\uffff]*\))*)(?<!\()(?: "([^"\\\n]+)")?\)|\(\)/y;
const STRUCK_WORDS = /(?<![^ \n(])~~(?!\s)([^\\`&<[\]\n*_~]+)(?<!\s)~~(?![^ \n.,:;)])/y;
const NO_TARGET = /\([^\s()\\<]+ +[^\s"'()]/y;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function getCodeValue(inner: string, isInTable: boolean): string {
  const isPadded = /^[ \n]/.test(inner) && /[ \n]$/.test(inner) && /[^ \n]/.test(inner);
  const value = isPadded ? inner.slice(1, -1) : inner;
  return isInTable ? value.replace(/\\([\\|])/g, (whole, mark) => (mark === "|" ? mark : whole)) : value;
}

/** `lines` are without the marks of their containers, and the first and last are trimmed. */
export function readInlines(
  { text: whole, locate, hasStrikethrough }: Document,
  lines: readonly Span[],
  isInTable = false,
): PhrasingContent[] {
  const text = lines.map(({ start, end }) => whole.slice(start, end)).join("\n");
  const pieces: Piece[] = [];
  const brackets: { at: number; isImage: boolean }[] = [];
  /** A link holds no link, so the brackets below this one are spent. */
  let spentBrackets = 0;
  const unclosedTicks = new Set<number>();
  let line = 0;
  let lineAt = 0;

  /** Only ever asked further on. */
  function getOffset(at: number): number {
    for (let span = lines[line] as Span; at > lineAt + span.end - span.start; span = lines[++line] as Span)
      lineAt += span.end - span.start + 1;
    return (lines[line] as Span).start + at - lineAt;
  }

  function add(from: number, to: number, value: string): Piece {
    const piece = { start: getOffset(from), end: getOffset(to - 1) + 1, value };
    pieces.push(piece);
    return piece;
  }

  function addNode(from: number, to: number, node: PhrasingContent): number {
    const piece = add(from, to, "");
    node.position = locate(piece.start, piece.end);
    piece.node = node;
    return to;
  }

  function addText(from: number, to: number, value = text.slice(from, to)): number {
    if (to > from) add(from, to, value);
    return to;
  }

  function skipIndent(at: number): number {
    let next = at;
    while (text[next] === " " || text[next] === "\t") next++;
    return next;
  }

  function readCode(at: number): number {
    const { length } = matchAt(TICKS, text, at)?.[0] ?? "";
    for (let run = unclosedTicks.has(length) ? null : TICKS.exec(text); run; run = TICKS.exec(text))
      if (run[0].length === length)
        return addNode(at, run.index + length, {
          type: "inlineCode",
          value: getCodeValue(text.slice(at + length, run.index), isInTable),
        });
    if (text.length < (lines.at(-1)?.end ?? 0) - (lines[0]?.start ?? 0))
      throw new Unusual("a code span that never ends");
    unclosedTicks.add(length);
    return addText(at, at + length);
  }

  function readAngle(at: number): number {
    const [link, url] = matchAt(AUTOLINK, text, at) ?? [];
    if (link && url) {
      const start = getOffset(at) + 1;
      const children = [{ type: "text" as const, value: url, position: locate(start, start + url.length) }];
      return addNode(at, at + link.length, { type: "link", title: null, url, children });
    }
    const value = matchAt(HTML, text, at)?.[0];
    if (value) return addNode(at, at + value.length, { type: "html", value });
    if (matchAt(OTHER_ANGLE, text, at)) throw new Unusual("an angle bracket");
    return addText(at, at + 1);
  }

  function readStruck(at: number): number {
    const [marked, value] = matchAt(STRUCK_WORDS, text, at) ?? [];
    if (!marked || !value) throw new Unusual("strikethrough around other syntax");
    const start = getOffset(at) + 2;
    const children = [{ type: "text" as const, value, position: locate(start, start + value.length) }];
    return addNode(at, at + marked.length, { type: "delete", children });
  }

  function readClosingBracket(at: number): number {
    const bracket = brackets.pop();
    const isSpent = brackets.length < spentBrackets && !bracket?.isImage;
    spentBrackets = Math.min(spentBrackets, brackets.length);
    if (!bracket || isSpent || text[at + 1] !== "(" || matchAt(NO_TARGET, text, at + 1)) return addText(at, at + 1);
    const [target, url = "", title = null] = matchAt(TARGET, text, at + 1) ?? [];
    if (!target || /&#?\w+;/.test(target)) throw new Unusual("a link's target");
    const [opening, ...inner] = pieces.splice(bracket.at) as [Piece, ...Piece[]];
    const children = applyEmphasis(inner, locate);
    const [start, end] = [opening.start, getOffset(at + 1 + target.length)];
    const position = locate(start, end);
    const node: PhrasingContent = bracket.isImage
      ? { type: "image", title, url, alt: plainText(children), position }
      : { type: "link", title, url, children, position };
    pieces.push({ start, end, value: "", node });
    if (!bracket.isImage) spentBrackets = brackets.length;
    return at + 1 + target.length;
  }

  function readSyntax(mark: string, at: number): number {
    const next = text.charAt(at + mark.length);
    switch (mark[0]) {
      case "`":
        return readCode(at);
      case "<":
        return readAngle(at);
      case "]":
        return readClosingBracket(at);
      case "[":
      case "!":
        brackets.push({ at: pieces.length, isImage: mark === "![" });
        return addText(at, at + mark.length);
      case "\\":
        if (next === "\n") return skipIndent(addNode(at, at + 2, { type: "break" }));
        return /[!-/:-@[-`{-~]/.test(next) ? addText(at, at + 2, next) : addText(at, at + 1);
      case "&": {
        const [entity, name = ""] = matchAt(ENTITY, text, at) ?? [];
        if (entity && !ENTITIES.has(name)) throw new Unusual("an entity");
        return addText(at, at + (entity?.length ?? 1), ENTITIES.get(name));
      }
      case "~":
        return readStruck(at);
      default: {
        const previous = text.charAt(at - 1);
        if (hasStrikethrough && (previous === "~" || next === "~")) throw new Unusual("a tilde beside emphasis");
        Object.assign(add(at, at + mark.length, mark), getFlanking(mark.charAt(0), previous, next));
        return at + mark.length;
      }
    }
  }

  function readLineEnding(from: number, at: number): number {
    let end = at;
    while (end > from && (text[end - 1] === " " || text[end - 1] === "\t")) end--;
    addText(from, end);
    const isBreak = at - end >= 2 && !text.slice(end, at).includes("\t");
    return skipIndent(isBreak ? addNode(end, at + 1, { type: "break" }) : addText(at, at + 1));
  }

  let from = 0;
  for (let found = matchAt(SYNTAX, text, 0); found; found = matchAt(SYNTAX, text, from))
    from = found[0] === "\n" ? readLineEnding(from, found.index) : readSyntax(found[0], addText(from, found.index));
  addText(from, text.length);
  return applyEmphasis(pieces, locate);
}
