import type { AlignType, TableRow } from "mdast";
import type { Span } from "../../text/source-text.js";
import { Unusual } from "../../text/unusual.js";
import { type Document, readInlines } from "./inlines.js";

export function trimSpan(text: string, span: Span): Span {
  let { start, end } = span;
  while (start < end && (text[start] === " " || text[start] === "\t")) start++;
  while (end > start && (text[end - 1] === " " || text[end - 1] === "\t")) end--;
  return { start, end };
}

/** The columns that a line such as `| --- | :-: |` declares. */
export function readAlignments(line: string): AlignType[] | undefined {
  if (!/^[-|: \t]+$/.test(line) || !/[|:]/.test(line)) return undefined;
  const cells = line
    .trim()
    .replace(/^\||\|$/g, "")
    .split("|")
    .map((cell) => cell.trim());
  if (!cells.every((cell) => /^:?-+:?$/.test(cell))) return undefined;
  if (!line.includes("|")) throw new Unusual("a table without a bar");
  return cells.map((cell) =>
    cell.endsWith(":") ? (cell.startsWith(":") ? "center" : "right") : cell.startsWith(":") ? "left" : null,
  );
}

/** A cell reaches from its bar to the next one, and the last to the end of the line. */
export function buildRow(document: Document, row: Span): TableRow {
  const { text, locate } = document;
  const { end } = trimSpan(text, row);
  const bars = [...text.slice(row.start, end).matchAll(/\\[\\|]|\|/g)].flatMap(({ 0: mark, index }) =>
    mark === "|" ? row.start + index : [],
  );
  if (bars[0] === row.start && end === row.start + 1) throw new Unusual("a row of one bar");
  const limits = [
    ...(bars[0] === row.start ? [] : [row.start - 1]),
    ...bars,
    ...(bars.at(-1) === end - 1 ? [] : [end]),
  ];
  const children = limits.slice(1).map((limit, index) => {
    const bar = limits[index] ?? 0;
    const content = trimSpan(text, { start: bar + 1, end: limit });
    const position = locate(Math.max(bar, row.start), index === limits.length - 2 ? row.end : limit);
    return { type: "tableCell" as const, children: readInlines(document, [content], true), position };
  });
  return { type: "tableRow", children, position: locate(row.start, row.end) };
}
