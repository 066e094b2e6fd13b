import type { Nodes } from "mdast";
import { buildOutline, type Passage } from "../../markdown/outline.js";
import { getSpan, listDescendants } from "../../markdown/parse.js";
import { hasKnownExtension } from "../../repo/files/file-roles.js";
import { memoize } from "../../text/collections.js";
import { limits } from "../../text/limits.js";
import { narrow, type Place, type SourceText } from "../../text/source-text.js";

/** Text that may name a file or folder. */
export interface PathMention extends Place {
  /** Without a line number, a fragment or a trailing symbol name. Empty for a link within the document. */
  text: string;
  form: "link" | "code" | "prose" | "pointer" | "tree";
  /** A link's anchor. */
  fragment?: string;
  passage?: Passage;
}

export const findMentionsInPassage = memoize((passage: Passage): PathMention[] => {
  const { source } = passage;
  const nodes = listDescendants(passage.node);
  // A link's label is not a second claim, and what is struck through is no claim at all.
  const covered = new Uint8Array(passage.end - passage.start);
  for (const node of nodes.filter(({ type }) => type === "link" || type === "linkReference" || type === "delete"))
    covered.fill(1, getSpan(node).start + 1 - passage.start, getSpan(node).end - passage.start);
  const isCovered = ({ start }: Place): boolean => covered[start - passage.start] === 1;
  const marked = nodes.flatMap(
    (node) => (node.type === "inlineCode" ? readCodeMention(source, node) : readLinkMention(source, node)) ?? [],
  );
  return [...marked, ...findProseMentions(passage)]
    .filter((mention) => mention.form === "link" || !isCovered(mention))
    .map((mention) => ({ ...mention, passage }))
    .sort((a, b) => a.start - b.start);
});

export function findPathMentions(source: SourceText): PathMention[] {
  const { passages, definitions } = buildOutline(source);
  // `[note]: text` is also how people write comments, so a definition must look like a path.
  const defined = definitions.filter(({ url }) => hasKnownExtension(url.replace(/#.*/, "")));
  return [
    ...passages.flatMap(findMentionsInPassage),
    ...defined.flatMap((node) => readLinkMention(source, node) ?? []),
  ];
}

function locateNode(source: SourceText, node: Nodes): Place {
  const { start, end } = getSpan(node);
  return source.place(start, end);
}

function stripLocation(text: string): string {
  return text.replace(/(::.*|:\d+([-:,]\d+)*|#L?\w[\w-]*|(?<=\.\w+):[A-Za-z_][\w.]*(\(\))?)$/, "");
}

function readCodeMention(source: SourceText, node: Extract<Nodes, { type: "inlineCode" }>): PathMention | undefined {
  // Too long to read closely. If it is plainly a path, it is kept so that the limit can be named.
  if (node.value.length > limits.patternCharacters)
    return /^[\w./*-]+$/.test(node.value) && hasKnownExtension(node.value)
      ? { ...locateNode(source, node), text: node.value, form: "code" }
      : undefined;
  const written = stripLocation(node.value.trim());
  const text = /^[\w.-]+(\\[\w.-]+)+\\?$/.test(written) ? written.replaceAll("\\", "/") : written;
  if (!/^[\p{L}\d_./*{@[(]/u.test(text) || /[=;"'|<>$\\:!?^~%&\n]|\w\(/.test(text)) return undefined;
  return { ...narrow(locateNode(source, node), written), text, form: "code" };
}

function readLinkMention(source: SourceText, node: Nodes): PathMention | undefined {
  if (node.type !== "link" && node.type !== "image" && node.type !== "definition") return undefined;
  // Cursor writes `mdc:` before a path from the root.
  const url = node.url.replace(/^mdc:(?!https?:)\/?/, "");

  if (/^(?!file:)[a-z][\w+.-]*:(?!\d+$)|^\/\/|^www\.|[<>{}$]/i.test(url) || /^#?$/.test(url)) return undefined;
  if (url.length > limits.patternCharacters) return { ...locateNode(source, node), text: url, form: "link" };
  const [target = "", fragment] = decodeUrl(url).split("#");
  const whole = locateNode(source, node);
  const at = source.slice(whole).lastIndexOf(node.url);
  const place = at < 0 ? whole : source.place(whole.start + at, whole.start + at + node.url.length);
  return { ...place, text: target.replace(/\?.*|:\d+$/, "").replaceAll("\\", "/"), form: "link", fragment };
}

function decodeUrl(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    return url;
  }
}

function findProseMentions({ source, prose, start }: Passage): PathMention[] {
  return [...prose.matchAll(/(?<=^|[\s(（：、])(@?)([\w./-]{1,300})(?=$|[\s),;:!?）。、，：])/g)].flatMap(
    ({ 1: at = "", 2: token = "", index }) => {
      const text = token.replace(/\.+$/, "");
      const from = start + index + at.length;
      // Part of the token may have been taken for emphasis, as in `pkg/__init__.py`.
      const isWhole = !/[_*]/.test(source.text.charAt(from - 1)) || !/[\w/]/.test(source.text.charAt(from - 3));
      if (!isWhole || !(text.includes("/") || hasKnownExtension(text))) return [];
      return { ...source.place(from, from + text.length), text, form: at ? "pointer" : "prose" };
    },
  );
}
