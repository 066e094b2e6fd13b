import words from "../../../standards/command-words.json" with { type: "json" };
import { buildOutline, type CodeBlock, type Passage, type Surroundings } from "../../markdown/outline.js";
import { getSpan, listDescendants } from "../../markdown/parse.js";
import { getWordsAround } from "../../markdown/sentences.js";
import { getProgramName } from "../../repo/commands/invocation.js";
import { isKnownTool } from "../../repo/commands/purposes.js";
import { getTextAt, narrow, type Place, type SourceText } from "../../text/source-text.js";

/** A piece of a document that reads as a command line. */
export interface Snippet {
  place: Place;
  script: string;
  /** A line of a code block, a code span, words of a sentence, or a remark beside a name in a layout diagram. */
  form: "block" | "span" | "prose" | "remark";
  /** It stands in a list or table of commands. */
  isListed: boolean;
  /** The targets of the `cd` commands in earlier steps of its section. */
  earlierFolders: string[];
  /** The `cd` commands on earlier lines of the same block. */
  earlierMoves: string;
  /** The comment that it stands under in its block. */
  comment: string;
  around: Surroundings & Place;
  passage?: Passage;
}

export const SHELL_LANGUAGES =
  /^(|bash|sh|shell|zsh|fish|console|terminal|shell-?session|shellscript|text|txt|plaintext|powershell|pwsh|ps1|cmd|bat)$/;
const LAUNCHERS =
  /^(npm|pnpm|yarn|bunx?|npx|composer|make|just|task|turbo|nx|cd|uvx?|poetry|pipenv|pdm|pixi|rye|hatch|poe|deno|conda|py|bundle|python[\d.]*|node|tsx|ruby|php|(ba|z)?sh|docker(-compose)?|sudo|env|time|mise|sail)$/;
/** In running text only these are unmistakable: "make sure" and "just run" are English. */
const IN_PROSE =
  /\b(?:(?:npm|pnpm|yarn|bun|composer) run [\w:.-]*\w|(?:npm|pnpm|yarn|cargo|dotnet|swift|mvn) (?:test|build)(?![\w-])(?::[\w:-]*\w)?|go (?:test|build) \.\/\S*)/g;

/** A program in a virtual environment or among Node's binaries, with either kind of slash. */
const INSTALLED_PROGRAM = /^(\.?v?env[\w.-]*[/\\](bin|Scripts)|node_modules[/\\]\.bin)[/\\][\w.-]+$/;
const ENGLISH_WORDS = new Set(words.english.split(" "));
const MOST_EARLIER_FOLDERS = 10;

/** "make sure it builds", "task watchdog and a reboot": three runners have names that are also words. */
function readsAsEnglish(script: string): boolean {
  const [first = "", ...rest] = script.replace(/ #.*|["'].*/s, "").split(/\s+/);
  return /^(make|just|task)$/.test(first) && rest.some((word) => ENGLISH_WORDS.has(word));
}

export function startsLikeCommand(line: string): boolean {
  const [first = "", second] = line.replace(/^\(?(\w+=\S* +)*/, "").split(/\s+/);
  if (/^(:?=|[-+*/]=)/.test(second ?? "")) return false;
  if (/^(\.{1,2}[/\\]|(bin|scripts?|vendor\/bin)\/)[^\s/]/.test(first)) return !first.endsWith("/");
  if (INSTALLED_PROGRAM.test(first))
    return startsLikeCommand(`${getProgramName(first.replaceAll("\\", "/"))} ${second ?? ""}`);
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
  const snippets = [...passages.flatMap(findPassageSnippets), ...codeBlocks.flatMap(findBlockSnippets)]
    .filter(({ script }) => !readsAsEnglish(script))
    .sort((a, b) => a.place.start - b.place.start);
  const foldersBySection = new Map<Passage | undefined, string[]>();
  return snippets.map((snippet) => {
    // Numbered headings are the steps of the section above them.
    const section = snippet.around.headings.findLast(({ prose }) => !/^\W*(step )?\d/i.test(prose));
    const earlierFolders = foldersBySection.get(section) ?? [];
    foldersBySection.set(section, [...earlierFolders, ...listMoves(snippet.script)].slice(-MOST_EARLIER_FOLDERS));
    return { ...snippet, earlierFolders };
  });
}

/** Where a line's `cd` commands lead, unless they are in a subshell. */
function listMoves(script: string): string[] {
  return script.startsWith("(") ? [] : [...script.matchAll(/(?<![(\w])cd +([^\s;&|]+)/g)].map(([, to = ""]) => to);
}

type LoneSnippet = Omit<Snippet, "earlierFolders">;

/** An item or a cell whose own words, heading or column title speak of commands. */
function listsCommands({ opensItem, row, prose, headings, peers }: Passage): boolean {
  const titles = [headings.at(-1), row.length > 0 ? peers[0] : undefined].map((title) => title?.prose ?? "");
  return (opensItem || row.length > 0) && /\b(run|test|build|command)/i.test([prose, ...titles].join(" "));
}

function findPassageSnippets(passage: Passage): LoneSnippet[] {
  const { source, prose, start } = passage;
  const isListed = listsCommands(passage);
  const inCode = listDescendants(passage.node).flatMap((node) => {
    const text = node.type === "inlineCode" ? node.value.replace(/^\$ /, "").trim() : "";
    if (!startsLikeCommand(text)) return [];
    // A path alone may be named rather than run, and a tool's name alone may be a topic.
    const isRun = /\b(run|exec)\w*\W*$/i.test(
      getWordsAround(passage, source.place(getSpan(node).start, getSpan(node).end)).before,
    );
    if (!text.includes(" ") && !isRun && !(isListed && !/^[^.].*\.[cm]?[jt]s$/.test(text))) return [];
    return { text, form: "span" as const, place: narrow(source.place(getSpan(node).start, getSpan(node).end), text) };
  });
  const inProse = [...prose.matchAll(IN_PROSE)].map(({ 0: text, index }) => ({
    text,
    form: "prose" as const,
    place: source.place(start + index, start + index + text.length),
  }));
  return [...inCode, ...inProse].map(({ text, form, place }) => ({
    place,
    form,
    isListed,
    script: asScript(text),
    earlierMoves: "",
    comment: "",
    around: passage,
    passage,
  }));
}

/** `sum.js  - adds a column (npm run sum)`: a name, a gap or a mark, and a remark that holds a command. */
function findRemarkSnippets(block: CodeBlock, line: Place): LoneSnippet[] {
  const text = getTextAt(line);
  if (!/^[\s│├└─|+-]*[\w.-]*[./][\w./-]*( {2}| +[-–—#←(])/.test(text)) return [];
  return [...text.matchAll(IN_PROSE)].map(({ 0: script, index }) => ({
    place: line.source.place(line.start + index, line.start + index + script.length),
    script,
    form: "remark",
    isListed: false,
    earlierMoves: "",
    comment: text,
    around: block,
  }));
}

function findBlockSnippets(block: CodeBlock): LoneSnippet[] {
  if (!SHELL_LANGUAGES.test(block.language)) return [];
  const snippets: LoneSnippet[] = [];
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
    if (!startsLikeCommand(text)) {
      snippets.push(...findRemarkSnippets(block, first));
      continue;
    }
    // Outside a shell block, a description often follows the command after a gap or a dash.
    const script = asScript(text.includes("\n") ? text : text.replace(/( {2,}| +(?:[-–—→]|\/\/|->) ).*/, ""));
    snippets.push({
      place: block.source.place(start, last.end),
      script,
      form: "block",
      isListed: false,
      earlierMoves,
      comment: `${comment} ${text.split("#")[1] ?? ""}`,
      around: block,
    });
    for (const folder of listMoves(script)) earlierMoves += `cd ${folder};`;
  }
  return snippets;
}
