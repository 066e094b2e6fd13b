// The one unified pipeline. It defines how we read markdown.
import type { Root } from "mdast";
import { gfmStrikethroughFromMarkdown } from "mdast-util-gfm-strikethrough";
import { gfmTableFromMarkdown } from "mdast-util-gfm-table";
import { gfmTaskListItemFromMarkdown } from "mdast-util-gfm-task-list-item";
import { gfmStrikethrough } from "micromark-extension-gfm-strikethrough";
import { gfmTable } from "micromark-extension-gfm-table";
import { gfmTaskListItem } from "micromark-extension-gfm-task-list-item";
import remarkFrontmatter from "remark-frontmatter";
import remarkParse from "remark-parse";
import { unified } from "unified";

// GFM without literal autolinks, which are slow to parse and leave the text around them with no position.
// An extension slows every line, so each is used only on text that has its syntax.
const EXTENSIONS = [
  { sign: /\|[ \t:]*-|-[ \t:]*\|/, syntax: gfmTable(), tree: gfmTableFromMarkdown() },
  { sign: /\[[ \txX]\]/, syntax: gfmTaskListItem(), tree: gfmTaskListItemFromMarkdown() },
  { sign: /~~/, syntax: gfmStrikethrough({ singleTilde: false }), tree: gfmStrikethroughFromMarkdown() },
];

export function parseWithRemark(text: string): Root {
  const used = EXTENSIONS.filter(({ sign }) => sign.test(text));
  return unified()
    .data(
      "micromarkExtensions",
      used.map(({ syntax }) => syntax),
    )
    .data(
      "fromMarkdownExtensions",
      used.map(({ tree }) => tree),
    )
    .use(remarkParse)
    .use(remarkFrontmatter)
    .parse(text);
}
