// What instructions say with commands that we cannot trace, such as `idf.py build` or `mise run check  # runs the tests`.
import { listInstructionFiles } from "../../agents/instructions.js";
import { buildOutline, type CodeBlock, type Passage } from "../../markdown/outline.js";
import { listDescendants } from "../../markdown/parse.js";
import { guessPurposes, type Purpose } from "../../repo/commands/purposes.js";
import { getScript } from "../../repo/commands/script-files.js";
import type { Repository } from "../../repo/repository.js";
import { dedupe } from "../../text/collections.js";
import { getTextAt } from "../../text/source-text.js";
import { findDocumentedCommands } from "./documented-commands.js";
import { SHELL_LANGUAGES, startsLikeCommand } from "./snippets.js";

/** A program and an argument. A folder with a remark, as in `tests/  unit tests`, is neither. */
const PROGRAM_AND_ARGUMENT = /^(?:\$ )?[a-z.][\w./\\-]*\w [a-z-]/;
const SLASH_COMMAND = /^\/[\w:-]+( |$)/;
/** These take the name of a folder or a message, and do no job of ours. */
const EVERYDAY_PROGRAMS = /^(?:\$ )?(cd|ls|rm|mkdir|cp|mv|cat|echo|git|gh|grep|rg|find|open|export) /;

function guessFromWords(text: string): Purpose[] {
  return text.split(/[\s,]+/).flatMap((word) => (word.lastIndexOf("/") > 0 ? [] : guessPurposes(word)));
}

function isCommandLike(text: string): boolean {
  return (PROGRAM_AND_ARGUMENT.test(text) || SLASH_COMMAND.test(text)) && !EVERYDAY_PROGRAMS.test(text);
}

function guessInBlock({ language, lines, headings }: CodeBlock): Purpose[] {
  const commands = SHELL_LANGUAGES.test(language) ? lines.map((line) => getTextAt(line).trim()) : [];
  return commands
    .filter((text) => isCommandLike(text) && !startsLikeCommand(text.replace(/^\$ /, "")))
    .flatMap((text) => guessFromWords(`${text} ${headings.at(-1)?.prose ?? ""}`));
}

function guessInPassage({ node }: Passage): Purpose[] {
  return listDescendants(node).flatMap((child) =>
    child.type === "inlineCode" && isCommandLike(child.value) && !startsLikeCommand(child.value)
      ? guessFromWords(child.value)
      : [],
  );
}

/** Going by their words, their comments and their headings. Nobody can say that such a job is undocumented. */
export function guessUntracedPurposes(repo: Repository): Purpose[] {
  const outlines = listInstructionFiles(repo).map(({ source }) => buildOutline(source));
  const untraced = findDocumentedCommands(repo).filter(
    ({ state, reason, purposes, step }) =>
      !reason && (!!getScript(step.invocation) || (state === "unknown" && purposes.length === 0)),
  );
  return dedupe([
    ...outlines.flatMap(({ codeBlocks, passages }) => [
      ...codeBlocks.flatMap(guessInBlock),
      ...passages.flatMap(guessInPassage),
    ]),
    ...untraced
      .filter(({ snippet }) => isCommandLike(snippet.script) && !/ (install|add|i|ci)\b/.test(snippet.script))
      .flatMap(({ snippet }) => guessFromWords(`${snippet.script} ${snippet.comment}`)),
  ]);
}
