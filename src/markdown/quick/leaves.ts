// The blocks that hold text, from their lines.
import type { Code, Heading, ListItem, Paragraph } from "mdast";
import type { Span } from "../../text/source-text.js";
import { Unusual } from "../../text/unusual.js";
import { type Document, readInlines } from "./inlines.js";
import { trimSpan } from "./tables.js";

function getContent({ text }: Document, lines: Span[]): Span[] {
  const [first, last] = [lines[0], lines.at(-1)] as [Span, Span];
  if (text[first.start] === "[" && /^\[(?:[^\]\\]|\\[\s\S])*\]:/.test(text.slice(first.start, last.end)))
    throw new Unusual("a definition");
  return [...lines.slice(0, -1), { start: last.start, end: trimSpan(text, last).end }];
}

/** `item` is the list item that it opens, whose check box it may hold. */
export function buildParagraph(document: Document, lines: Span[], item?: ListItem): Paragraph {
  const content = getContent(document, lines);
  const first = content[0] as Span;
  let { start } = first;
  const [box, tick, rest] =
    (item &&
      /^\[([ \t\nxX])\](?=\s)([ \t]*\S)?/.exec(
        document.text.slice(start, lines.length > 1 ? first.end + 2 : first.end),
      )) ||
    [];
  if (item && box) {
    if (rest?.[0] !== " " || tick === "\t" || tick === "\n") throw new Unusual("a check box");
    item.checked = tick !== " ";
    content[0] = { start: start + 4, end: first.end };
  }
  const children = readInlines(document, content);
  // As in remark, the box stays part of a paragraph whose text starts with markup.
  if (box && children[0]?.type === "text") start += 4;
  return { type: "paragraph", children, position: document.locate(start, (lines.at(-1) as Span).end) };
}

export function buildUnderlinedHeading(document: Document, lines: Span[], underline: Span): Heading {
  const children = readInlines(document, getContent(document, lines));
  const depth = document.text[underline.start] === "=" ? 1 : 2;
  return { type: "heading", depth, children, position: document.locate((lines[0] as Span).start, underline.end) };
}

export function buildHashHeading(document: Document, line: Span, depth: number): Heading {
  const { text, locate } = document;
  let content = trimSpan(text, { start: line.start + depth, end: line.end });
  let end = content.end;
  while (end > content.start && text[end - 1] === "#") end--;
  if (/[ \t]/.test(text.charAt(end - 1))) content = trimSpan(text, { start: content.start, end });
  return {
    type: "heading",
    depth: depth as Heading["depth"],
    children: readInlines(document, [content]),
    position: locate(line.start, line.end),
  };
}

export function buildCode({ locate }: Document, { start, end }: Span, info: string, lines: string[]): Code {
  if (/\\|&#?\w+;/.test(info)) throw new Unusual("an escape in a fence's language");
  const [, lang, meta] = /^[ \t]*([^ \t]*)[ \t]*(.*)$/s.exec(info) ?? [];
  return {
    type: "code",
    lang: lang || null,
    meta: meta || null,
    value: lines.join("\n"),
    position: locate(start, end),
  };
}
