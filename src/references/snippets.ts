import { buildOutline, type CodeBlock, type Passage, type Surroundings } from "../markdown/outline.js";
import { getSpan, listDescendants } from "../markdown/parse.js";
import { getWordsAround } from "../markdown/sentences.js";
import { isKnownTool } from "../repo/commands/purposes.js";
import { getTextAt, narrow, type Place, type SourceText } from "../text/source-text.js";

/** A piece of a document that reads as a command line. */
export interface Snippet {
  place: Place;
  script: string;
  /** The `cd` commands on earlier lines of the same block. */
  earlierMoves: string;
  /** The comment that it stands under in its block. */
  comment: string;
  around: Surroundings & Place;
  passage?: Passage;
}

const SHELL_LANGUAGES =
  /^(|bash|sh|shell|zsh|fish|console|terminal|shell-?session|shellscript|text|txt|plaintext|powershell|pwsh|ps1|cmd|bat)$/;
const LAUNCHERS =
  /^(npm|pnpm|yarn|bunx?|npx|composer|make|just|task|turbo|nx|cd|uvx?|poetry|pipenv|pdm|bundle|python[\d.]*|node|tsx|ruby|php|(ba|z)?sh|docker(-compose)?|sudo|env|time|mise|sail)$/;
/** In running text only these are unmistakable: "make sure" and "just run" are English. */
const IN_PROSE =
  /\b(?:(?:npm|pnpm|yarn|bun|composer) run [\w:.-]*\w|(?:npm|pnpm|yarn|cargo|dotnet|swift|mvn) (?:test|build)(?![\w-])(?::[\w:-]*\w)?|go (?:test|build) \.\/\S*)/g;

export function startsLikeCommand(line: string): boolean {
  const [first = "", second] = line.replace(/^\(?(\w+=\S* +)*/, "").split(/\s+/);
  if (/^(:?=|[-+*/]=)/.test(second ?? "")) return false;
  if (/^(\.{1,2}[/\\]|(bin|scripts?|vendor\/bin)\/)[^\s/]/.test(first)) return !first.endsWith("/");
  return (
    isKnownTool(first) ||
    first.startsWith("mcp__") ||
    (LAUNCHERS.test(first) && (second !== undefined || first === "make"))
  );
}

/** `<file>` would parse as two redirections. */
function asScript(text: string): string {
  return text.replace(/<([\p{L}][^<>\n]{0,60})>/gu, (_, name: string) => `{${name.replace(/\W/g, "_")}}`);
}

export function findSnippets(source: SourceText): Snippet[] {
  const { passages, codeBlocks } = buildOutline(source);
  return [...passages.flatMap(findPassageSnippets), ...codeBlocks.flatMap(findBlockSnippets)].sort(
    (a, b) => a.place.start - b.place.start,
  );
}

function findPassageSnippets(passage: Passage): Snippet[] {
  const { source, prose, start } = passage;
  const inCode = listDescendants(passage.node).flatMap((node) => {
    const text = node.type === "inlineCode" ? node.value.replace(/^\$ /, "").trim() : "";
    if (!startsLikeCommand(text)) return [];
    // A path alone may be named rather than run, and a tool's name alone may be a topic.
    const isRun = /\b(run|exec)\w*\W*$/i.test(
      getWordsAround(passage, source.place(getSpan(node).start, getSpan(node).end)).before,
    );
    const isListed =
      passage.opensItem || passage.row.length > 0
        ? /\b(run|test|build|command)/i.test(prose + (passage.headings.at(-1)?.prose ?? ""))
        : false;
    if (!text.includes(" ") && !isRun && !(isListed && !/^[^.].*\.[cm]?[jt]s$/.test(text))) return [];
    return { text, place: narrow(source.place(getSpan(node).start, getSpan(node).end), text) };
  });
  const inProse = [...prose.matchAll(IN_PROSE)].map(({ 0: text, index }) => ({
    text,
    place: source.place(start + index, start + index + text.length),
  }));
  return [...inCode, ...inProse].map(({ text, place }) => ({
    place,
    script: asScript(text),
    earlierMoves: "",
    comment: "",
    around: passage,
    passage,
  }));
}

function findBlockSnippets(block: CodeBlock): Snippet[] {
  if (!SHELL_LANGUAGES.test(block.language)) return [];
  const snippets: Snippet[] = [];
  let earlierMoves = "";
  let comment = "";
  for (let index = 0; index < block.lines.length; index++) {
    const first = block.lines[index] as Place;
    let last = first;
    let text = getTextAt(first)
      .replace(/^\s*([$%>]|PS>) /, "")
      .trim();
    const start = narrow(first, text).start;
    while (text.endsWith("\\") && block.lines[index + 1]) {
      last = block.lines[++index] as Place;
      text += `\n${getTextAt(last)}`;
    }
    if (text.startsWith("#")) comment = text;
    if (!startsLikeCommand(text)) continue;
    // Outside a shell block, a description often follows the command after a gap or a dash.
    const script = asScript(text.includes("\n") ? text : text.replace(/( {2,}| +(?:[-–—→]|\/\/|->) ).*/, ""));
    snippets.push({
      place: block.source.place(start, last.end),
      script,
      earlierMoves,
      comment: `${comment} ${text.split("#")[1] ?? ""}`,
      around: block,
    });
    for (const [move] of script.matchAll(/(?<![(\w])cd +[^\s;&|]+/g))
      if (!script.startsWith("(")) earlierMoves += `${move};`;
  }
  return snippets;
}
