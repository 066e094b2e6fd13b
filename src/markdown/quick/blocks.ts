// Reads ordinary markdown into the tree that remark would give, many times faster from a cold start.
// On anything rare or delicate it throws `Unusual` instead of guessing.
import type { Blockquote, List, ListItem, Root, RootContent, Table } from "mdast";
import { findLineStarts, type Span } from "../../text/source-text.js";
import { Unusual } from "../../text/unusual.js";
import { matchHtmlBlock } from "./html.js";
import type { Document } from "./inlines.js";
import { buildCode, buildHashHeading, buildParagraph, buildUnderlinedHeading } from "./leaves.js";
import { createLocator } from "./positions.js";
import { buildRow, readAlignments } from "./tables.js";

interface Container {
  node: Blockquote | ListItem;
  /** For an item, its list, the last character of its marker, and the indentation of its content. */
  item?: { list: List; marker: string; indent: number };
}

type Leaf =
  | { kind: "paragraph"; lines: Span[]; isLazy?: boolean }
  | { kind: "table"; node: Table }
  | (Span & { kind: "fence"; fence: string; indent: number; info: string; lines: string[] })
  | (Span & { kind: "indented" | "comment" | "tag"; lines: string[] });

const FRONT_MATTER = /^---[ \t]*\n(?:([\s\S]*?)\n)??---[ \t]*(?=\n|$)/;
const RULE = /^([-*_])(?:[ \t]*\1){2,}[ \t]*$/;
const MARKER = /^(?:[-+*]|(\d{1,9})[.)])(?=[ \t]|$)( *)/;
const FENCE = /^(?:(`{3,})([^`]*)|(~{3,})(.*))$/s;

class BlockReader {
  readonly #document: Document;
  readonly #text: string;
  readonly #root: RootContent[] = [];
  readonly #open: Container[] = [];
  #leaf: Leaf | undefined;
  /** The item that was closed last, which a sibling may follow. */
  #closed: Container | undefined;
  /** The unread part of the line, and its first character that is no space. */
  #at = 0;
  #first = 0;
  #end = 0;

  constructor(
    text: string,
    private readonly lineStarts: number[],
  ) {
    this.#text = text;
    this.#document = { text, locate: createLocator(lineStarts), hasStrikethrough: text.includes("~~") };
  }

  read(): Root {
    const { locate } = this.#document;
    const [front, value = ""] = FRONT_MATTER.exec(this.#text) ?? [];
    if (front) this.#root.push({ type: "yaml", value, position: locate(0, front.length) });
    else if (this.#text.startsWith("---")) throw new Unusual("front matter that never ends");
    for (const [index, start] of this.lineStarts.entries()) {
      if (start < (front?.length ?? 0) || start === this.#text.length) continue;
      this.#end = (this.lineStarts[index + 1] ?? this.#text.length + 1) - 1;
      this.#moveTo(start);
      this.#line();
    }
    this.#closeTo(0);
    return { type: "root", children: this.#root, position: locate(0, this.#text.length) };
  }

  #moveTo(at: number): void {
    this.#at = at;
    for (this.#first = at; this.#text[this.#first] === " "; ) this.#first++;
  }

  #refuseTab(): void {
    if (this.#text[this.#first] === "\t") throw new Unusual("a tab as indentation");
  }

  #skipQuoteMark(): void {
    if (this.#text[this.#first + 1] === "\t") throw new Unusual("a tab after a quote mark");
    this.#moveTo(this.#first + (this.#text[this.#first + 1] === " " ? 2 : 1));
  }

  /** How many of the open containers the line is in. */
  #enterContainers(): number {
    let depth = 0;
    for (const { item, node } of this.#open) {
      const indent = this.#first - this.#at;
      if (item && (indent >= item.indent || this.#first === this.#end)) {
        if (node.children.length === 0 && !this.#leaf && depth === this.#open.length - 1 && this.#first < this.#end)
          throw new Unusual("an item that starts below its marker");
        this.#moveTo(this.#at + Math.min(indent, item.indent));
      } else if (!item && indent < 4 && this.#text[this.#first] === ">") {
        this.#skipQuoteMark();
      } else {
        this.#refuseTab();
        break;
      }
      depth++;
    }
    return depth;
  }

  #line(): void {
    let depth = this.#enterContainers();
    if (depth === this.#open.length && this.#continuesVerbatim()) return;
    for (this.#refuseTab(); this.#opensContainer(depth); this.#refuseTab()) depth++;
    if (this.#first === this.#end) {
      this.#closeTo(depth);
      return;
    }
    const leaf = this.#leaf;
    const isLazy = depth < this.#open.length;
    const line = { start: this.#first, end: this.#end };
    const isIndented = this.#first - this.#at >= 4;
    if (!isIndented && this.#opensLeaf(depth, line)) return;
    if (leaf?.kind === "paragraph") {
      if (isLazy && isIndented) throw new Unusual("a lazy line that is indented");
      leaf.lines.push({ start: this.#at, end: this.#end });
      leaf.isLazy = isLazy;
    } else if (leaf?.kind === "table" && !isLazy && !isIndented) {
      leaf.node.children.push(buildRow(this.#document, line));
    } else {
      if (isLazy && leaf?.kind === "table") throw new Unusual("a lazy line after a table");
      if (isIndented && isLazy) throw new Unusual("indented code after a container");
      this.#closeTo(depth);
      this.#leaf = isIndented
        ? { kind: "indented", start: this.#at, end: this.#end, lines: [this.#text.slice(this.#at + 4, this.#end)] }
        : { kind: "paragraph", lines: [line] };
    }
  }

  /** Code and HTML take a line whatever it looks like. */
  #continuesVerbatim(): boolean {
    const leaf = this.#leaf;
    if (!leaf || leaf.kind === "paragraph" || leaf.kind === "table") return false;
    const [indent, rest] = [this.#first - this.#at, this.#text.slice(this.#first, this.#end)];
    const isBlank = /^[ \t]*$/.test(rest);
    if (leaf.kind === "tag" && isBlank) return false;
    if (leaf.kind === "indented") {
      if (indent < 4) this.#refuseTab();
      if (indent < 4 && !isBlank) return false;
      if (indent >= 4) leaf.end = this.#end;
      leaf.lines.push(this.#text.slice(Math.min(this.#at + 4, this.#end), this.#end));
      return true;
    }
    leaf.end = this.#end;
    if (leaf.kind !== "fence") {
      if (leaf.kind === "comment" && rest.includes("--->")) throw new Unusual("a comment's end");
      leaf.lines.push(this.#text.slice(this.#at, this.#end));
      if (leaf.kind === "comment" && rest.includes("-->")) this.#closeLeaf(true);
    } else if (indent < 4 && rest.startsWith(leaf.fence) && /^(`+|~+)[ \t]*$/.test(rest)) {
      this.#closeLeaf(true);
    } else {
      if (indent < leaf.indent || (this.#open.length > 0 && /^\s*(```|~~~)/.test(rest))) this.#refuseTab();
      leaf.lines.push(this.#text.slice(this.#at + Math.min(indent, leaf.indent), this.#end));
    }
    return true;
  }

  #opensContainer(depth: number): boolean {
    const start = this.#first;
    const mark = this.#text.charAt(start);
    if (start - this.#at >= 4 || start === this.#end || !">-+*0123456789".includes(mark)) return false;
    const { locate } = this.#document;
    if (mark === ">") {
      this.#closeTo(depth);
      const node: Blockquote = { type: "blockquote", children: [], position: locate(start, start + 1) };
      this.#add(node);
      this.#open.push({ node });
      this.#skipQuoteMark();
      return true;
    }

    const rest = this.#text.slice(start, this.#end);
    const [prefix, number, spaces = ""] = (!RULE.test(rest) && MARKER.exec(rest)) || [];
    if (!prefix) return false;
    const isEmpty = prefix.length === rest.length;
    // An empty item, or a number other than 1, cannot interrupt a paragraph.
    if (isEmpty || (number !== undefined && number !== "1")) {
      const isAfterText =
        this.#text.lastIndexOf("\n", start) + 1 < this.#at &&
        depth > 0 &&
        this.#open[depth - 1]?.node.children.length === 0 &&
        !this.#leaf;
      if (isAfterText || this.#leaf?.kind === "indented" || this.#leaf?.kind === "table")
        throw new Unusual("an item that may not start here");
      if (this.#leaf?.kind === "paragraph" && depth === this.#open.length) return false;
    }
    if (isEmpty && /^\n[ >]*\[/.test(this.#text.slice(this.#end, this.#end + 80)))
      throw new Unusual("a check box below an item");
    if (spaces.length > 4 && !isEmpty) throw new Unusual("an item that starts with code");
    const markerEnd = start + prefix.length - spaces.length;
    const marker = this.#text.charAt(markerEnd - 1);
    this.#closeTo(depth);
    const sibling = this.#closed?.item;
    let list = sibling?.marker === marker && this.#children().at(-1) === sibling.list ? sibling.list : undefined;
    if (!list) {
      const ordered = number !== undefined;
      list = {
        type: "list",
        ordered,
        start: ordered ? Number(number) : null,
        children: [],
        position: locate(start, markerEnd),
      };
      this.#add(list);
    }
    const node: ListItem = { type: "listItem", checked: null, children: [], position: locate(start, markerEnd) };
    list.children.push(node);
    this.#open.push({ node, item: { list, marker, indent: markerEnd - this.#at + (isEmpty ? 1 : spaces.length) } });
    this.#moveTo(start + prefix.length);
    return true;
  }

  /** Any block that is not a paragraph or indented code. */
  #opensLeaf(depth: number, line: Span): boolean {
    if (!"#`~<-=*_|:".includes(this.#text.charAt(line.start))) return false;
    const rest = this.#text.slice(line.start, line.end);
    const paragraph = this.#leaf?.kind === "paragraph" ? this.#leaf : undefined;
    if (paragraph && depth === this.#open.length && this.#endsParagraph(paragraph, line, rest)) return true;

    const hashes = /^#{1,6}(?=[ \t]|$)/.exec(rest)?.[0];
    const [, ticks, tickInfo, tildes, tildeInfo] = FENCE.exec(rest) ?? [];
    const html = rest.startsWith("<") ? matchHtmlBlock(rest) : undefined;
    if (html === "unusual") throw new Unusual("HTML");
    if (html === "lone-tag" && this.#leaf && depth < this.#open.length) return this.#addLazyTag(depth);
    const fence = ticks ?? tildes;
    if (!hashes && !fence && !RULE.test(rest) && (!html || (html === "lone-tag" && paragraph))) return false;

    this.#closeTo(depth);
    if (hashes) {
      this.#add(buildHashHeading(this.#document, line, hashes.length));
    } else if (fence) {
      this.#leaf = {
        kind: "fence",
        ...line,
        fence,
        indent: line.start - this.#at,
        info: tickInfo ?? tildeInfo ?? "",
        lines: [],
      };
    } else if (html) {
      this.#leaf = {
        kind: html === "comment" ? html : "tag",
        start: this.#at,
        end: line.end,
        lines: [this.#text.slice(this.#at, line.end)],
      };
      if (html === "comment" && rest.includes("-->")) this.#closeLeaf(true);
    } else {
      this.#add({ type: "thematicBreak", position: this.#document.locate(line.start, line.end) });
    }
    return true;
  }

  /** A tag right below a list, such as `</rules>`, which remark keeps in the last item. */
  #addLazyTag(depth: number): true {
    const isBeforeBlank = /^\n(\n|$)/.test(this.#text.slice(this.#end, this.#end + 2));
    if (this.#leaf?.kind !== "paragraph" || depth > 0 || !isBeforeBlank) throw new Unusual("a lazy block of HTML");
    this.#closeLeaf();
    const position = this.#document.locate(this.#at, this.#end);
    this.#add({ type: "html", value: this.#text.slice(this.#at, this.#end), position });
    return true;
  }

  /** A line below a paragraph can make it a heading, or make its last line the head of a table. */
  #endsParagraph({ lines, isLazy }: Leaf & { kind: "paragraph" }, line: Span, rest: string): boolean {
    if (/^(=+|-+)[ \t]*$/.test(rest)) {
      if (/^\[[ \txX]\]/.test(this.#text.slice(lines[0]?.start, line.start)))
        throw new Unusual("a check box in a heading");
      this.#leaf = undefined;
      this.#add(buildUnderlinedHeading(this.#document, lines, line));
      return true;
    }
    const align = readAlignments(rest);
    if (!align) return false;
    const last = lines.at(-1) as Span;
    const written = this.#text.slice(last.start, last.end);
    if (isLazy || /^( {4}|\s*(<|\[[ xX]\]))/.test(written)) throw new Unusual("a table's head");
    const head = buildRow(this.#document, { start: last.start + written.search(/[^ ]/), end: last.end });
    if (head.children.length !== align.length) return false;
    lines.pop();
    this.#closeLeaf();
    const node: Table = {
      type: "table",
      align,
      children: [head],
      position: this.#document.locate(head.position?.start.offset ?? 0, line.end),
    };
    this.#add(node);
    this.#leaf = { kind: "table", node };
    return true;
  }

  #children(): RootContent[] {
    return this.#open.at(-1)?.node.children ?? this.#root;
  }

  #add(node: RootContent): void {
    this.#children().push(node);
  }

  #closeLeaf(hasEnded = false): void {
    const leaf = this.#leaf;
    this.#leaf = undefined;
    if (leaf?.kind === "paragraph") {
      const { node } = this.#open.at(-1) ?? {};
      const item = node?.type === "listItem" && node.children.length === 0 ? node : undefined;
      if (leaf.lines.length > 0) this.#add(buildParagraph(this.#document, leaf.lines, item));
    } else if (leaf?.kind === "table") {
      const { position, children } = leaf.node;
      if (position && children.length > 1) position.end = children.at(-1)?.position?.end ?? position.end;
    } else if (leaf?.kind === "indented") {
      const { start, end } = this.#document.locate(leaf.start, leaf.end);
      const lines = leaf.lines.slice(0, end.line - start.line + 1);
      if (lines.at(-1)?.trim() === "") throw new Unusual("code that ends in blanks");
      this.#add(buildCode(this.#document, leaf, "", lines));
    } else if (leaf) {
      if (leaf.kind !== "tag" && !hasEnded) {
        if (this.#open.length > 0 || leaf.kind !== "fence" || /\n[ \t]+$/.test(this.#text.slice(-100)))
          throw new Unusual("a block that never ends");
        leaf.end = this.#text.length;
      }
      const position = this.#document.locate(leaf.start, leaf.end);
      this.#add(
        leaf.kind === "fence"
          ? buildCode(this.#document, leaf, leaf.info, leaf.lines)
          : { type: "html", value: leaf.lines.join("\n"), position },
      );
    }
  }

  #closeTo(depth: number): void {
    this.#closeLeaf();
    while (this.#open.length > depth) {
      const container = this.#open.pop() as Container;
      endAtLastChild(container.node);
      if (container.item) endAtLastChild(container.item.list);
      this.#closed = container;
    }
  }
}

function endAtLastChild({ position, children }: Blockquote | List | ListItem): void {
  const end = children.at(-1)?.position?.end;
  if (position && end) position.end = end;
}

/** Throws `Unusual`. The text has LF line endings. */
export function parseQuickMarkdown(text: string): Root {
  if (/\0|^\ufeff/.test(text)) throw new Unusual("a character that remark replaces");
  return new BlockReader(text, findLineStarts(text)).read();
}
