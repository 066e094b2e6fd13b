import { frontMatter } from "../../markdown/front-matter.js";
import { descendants, markdownTree, spanOf } from "../../markdown/parse.js";
import type { SourceText, Span } from "../../text/source-text.js";
import type { Agent } from "../clients/names.js";
import { isProseFile } from "./imports.js";

function blockComments(source: SourceText): Span[] {
  if (!source.text.includes("<!--")) return [];
  return descendants(markdownTree(source))
    .filter(({ type }) => type === "html")
    .map(spanOf)
    .filter((span) => source.lineAt(span.start).start === span.start && source.slice(span).startsWith("<!--"));
}

/** The parts of a file, up to `end`, that reach the model. No agent passes on front matter, nor Claude Code block comments. */
export function loadedSpans(source: SourceText, agent: Agent, end = source.text.length): Span[] {
  if (!isProseFile(source.path)) return [{ start: 0, end }];
  const spans: Span[] = [];
  let start = frontMatter(source)?.bodyStart ?? 0;
  for (const comment of agent === "claude" ? blockComments(source).filter((span) => span.end <= end) : []) {
    spans.push({ start, end: comment.start });
    start = comment.end;
  }
  return [...spans, { start, end: Math.max(start, end) }];
}
