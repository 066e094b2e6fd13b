import type { Code, Definition, Heading, Nodes, Paragraph, RootContent, TableCell } from "mdast";
import { toString as plainText } from "mdast-util-to-string";
import { memoize } from "../text/collections.js";
import type { Place, SourceText, Span } from "../text/source-text.js";
import { getSpan, parseMarkdown } from "./parse.js";

/** Stands in `Passage.prose` for each character of inline code. */
export const CODE = "\ufffc";

/** What stands around a block and gives it meaning. */
export interface Surroundings {
  /** The headings above it, outermost first. */
  headings: Passage[];
  /** The first passage of each list item that it is nested in, outermost first. */
  parents: Passage[];
  /** The paragraph just before its list, table or code block. */
  leadIn?: Passage;
}

/** A paragraph, heading or table cell. */
export interface Passage extends Place, Surroundings {
  node: Paragraph | Heading | TableCell;
  /** The source text, of the same length, with code masked and markup, comments and link targets blanked. */
  prose: string;
  /** Set when the passage opens a list item. */
  opensItem: boolean;
  /** The first passages of the items of its list, or the cells of its table column. */
  peers: Passage[];
  /** The cells of its table row. */
  row: Passage[];
}

export interface CodeBlock extends Place, Surroundings {
  language: string;
  /** The content, line by line, without fences or container markers. */
  lines: Place[];
}

export interface Outline {
  passages: Passage[];
  codeBlocks: CodeBlock[];
  definitions: Definition[];
}

export const buildOutline = memoize((source: SourceText): Outline => {
  const result: Outline = { passages: [], codeBlocks: [], definitions: [] };
  let headings: Passage[] = [];

  function addPassage(node: Passage["node"], around: Omit<Surroundings, "headings">): Passage {
    const span = getSpan(node);
    const prose = extractProse(source, node, span);
    const passage = { source, ...span, ...around, headings, node, prose, opensItem: false, peers: [], row: [] };
    result.passages.push(passage);
    return passage;
  }

  function visit(blocks: RootContent[], parents: Passage[], outerLeadIn?: Passage): void {
    let leadIn = outerLeadIn;
    for (const node of blocks) {
      const around = { parents, leadIn };
      leadIn = outerLeadIn;
      if (node.type === "heading") {
        headings = headings.filter((heading) => getHeadingDepth(heading) < node.depth);
        headings = [...headings, addPassage(node, { parents })];
      } else if (node.type === "paragraph") {
        leadIn = addPassage(node, { parents, leadIn: outerLeadIn });
      } else if (node.type === "code") {
        const language = node.lang?.toLowerCase() ?? "";
        result.codeBlocks.push({
          source,
          ...getSpan(node),
          ...around,
          headings,
          language,
          lines: listCodeLines(source, node),
        });
      } else if (node.type === "definition") {
        result.definitions.push(node);
      } else if (node.type === "blockquote") {
        visit(node.children, parents, around.leadIn);
      } else if (node.type === "list") {
        const peers: Passage[] = [];
        for (const { children } of node.children) {
          const first = children[0]?.type === "paragraph" ? addPassage(children[0], around) : undefined;
          if (first) peers.push(Object.assign(first, { opensItem: true, peers }));
          visit(children.slice(first ? 1 : 0), first ? [...parents, first] : parents, around.leadIn);
        }
      } else if (node.type === "table") {
        const columns: Passage[][] = [];
        for (const { children } of node.children) {
          const row = children.map((cell) => addPassage(cell, around));
          for (const [index, cell] of row.entries()) {
            columns[index] ??= [];
            columns[index].push(Object.assign(cell, { row, peers: columns[index] }));
          }
        }
      }
    }
  }

  visit(parseMarkdown(source).children, []);
  return result;
});

function getHeadingDepth({ node }: Passage): number {
  return node.type === "heading" ? node.depth : Number.POSITIVE_INFINITY;
}

/** What a reader sees, inline code included. */
export function getReadableText({ node }: Passage): string {
  return plainText(node, { includeHtml: false }).trim();
}

function extractProse(source: SourceText, root: Nodes, span: Span): string {
  let prose = "";
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === "text" || node.type === "inlineCode") {
      const { start, end } = getSpan(node);
      prose = prose.padEnd(start - span.start);
      prose += node.type === "text" ? source.text.slice(start, end) : CODE.repeat(end - start);
    } else if ("children" in node && node.type !== "delete") {
      for (const child of node.children.toReversed()) pending.push(child);
    }
  }
  return prose.padEnd(span.end - span.start);
}

function listCodeLines(source: SourceText, node: Code): Place[] {
  const { start } = getSpan(node);
  const isFenced = /^(```|~~~)/.test(source.text.slice(start, start + 3));
  const first = source.position(start).line + (isFenced ? 1 : 0);
  return node.value.split("\n").map((text, index) => {
    const line = source.line(first + index);
    return source.place(Math.max(line.start, line.end - text.length), line.end);
  });
}
