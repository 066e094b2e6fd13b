import GithubSlugger from "github-slugger";
import { toString as plainText } from "mdast-util-to-string";
import { memoize } from "../text/collections.js";
import type { SourceText } from "../text/source-text.js";
import { listDescendants, parseMarkdown } from "./parse.js";

/** The fragments that a link into this document can name: heading slugs and explicit ids, in lower case. */
export const listAnchors = memoize((source: SourceText): Set<string> => {
  const slugger = new GithubSlugger();
  const slugs = listDescendants(parseMarkdown(source))
    .filter((node) => node.type === "heading")
    .map((heading) => slugger.slug(plainText(heading, { includeHtml: false, includeImageAlt: false })));
  const ids = [...source.text.matchAll(/\b(?:id|name)=["']?([^\s"'>]+)|\{#([^\s{}]+)\}/g)].map(
    (match) => match[1] ?? match[2] ?? "",
  );
  return new Set(["top", ...slugs, ...ids].map((anchor) => anchor.toLowerCase()));
});
