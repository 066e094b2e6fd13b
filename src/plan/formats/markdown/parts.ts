// Pieces that the markdown formats are written from.
import { isObject, type JsonObject, type JsonValue } from "../../../data/json-value.js";
import { SourceText } from "../../../text/source-text.js";
import { joinParagraphs, toOneLine } from "../../../text/wording.js";
import type { Task } from "../../model.js";
import { createRefusal } from "../../notices.js";
import type { Addition, Files } from "../format.js";
import { getOnlySource, toSingleFile } from "../format.js";

export const IN_COMMENT = "a comment at its end";

const RESIDUE_COMMENT = /^<!-- agentlint (\{.*\}) -->[ \t]*$/gm;

export function renderBullets(items: readonly string[], marker = "- "): string {
  return items.map((item) => marker + toOneLine(item)).join("\n");
}

export function renderSection(title: string, body: string): string {
  return body.trim() === "" ? "" : `${title}\n\n${body}`;
}

export function renderDocument(...blocks: (string | undefined | false)[]): string {
  return `${joinParagraphs(...blocks)}\n`;
}

/** One line, in which nothing can end the comment or look like a heading or a field to a runner. */
export function renderResidueComment(residue: JsonObject | undefined): string {
  const escapeCharacter = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return residue
    ? `<!-- agentlint ${JSON.stringify(residue).replace(/[<>#*`\u2028\u2029]|(?<=[a-z]):|(?<=-)-/g, escapeCharacter)} -->`
    : "";
}

/** Takes our comment out of a document, leaving its line empty. */
export function splitResidue(source: SourceText): { body: SourceText; residue?: JsonValue } {
  const last = [...source.text.matchAll(RESIDUE_COMMENT)].at(-1);
  if (!last) return { body: source };
  try {
    const body = new SourceText(
      source.path,
      source.text.slice(0, last.index) + source.text.slice(last.index + last[0].length),
    );
    return { body, residue: JSON.parse(last[1] ?? "") };
  } catch {
    throw createRefusal(
      { file: source.path, line: source.position(last.index).line },
      "the agentlint comment is not valid JSON. Correct it, or delete it.",
    );
  }
}

/** Text of the user's must not pass for our comment. */
export function defuseOurComment(text: string): string {
  return text
    .replace(/\r\n?/g, "\n")
    .replace(/<!-- agentlint/g, "<!--  agentlint")
    .trim();
}

export function insertAfterLine(source: SourceText, line: number, text: string): string {
  const { end } = source.line(line);
  return `${source.text.slice(0, end)}${text}${source.text.slice(end)}`;
}

export function findLastLine(tasks: readonly Task[]): number {
  return Math.max(0, ...tasks.map(({ origin }) => origin?.endLine ?? 0));
}

/** Puts a task's text after the last task, and its stored data into the document's comment. */
export function appendTask({ stored, plan, task, rewritten }: Addition, text: string): Files {
  const source = getOnlySource(stored);
  const grown = new SourceText(source.path, insertAfterLine(source, findLastLine(plan.tasks), text));
  const { residue: fresh } = splitResidue(new SourceText(source.path, rewritten().get("") ?? ""));
  const own = isObject(fresh) && isObject(fresh.tasks) ? fresh.tasks[task.id] : undefined;
  if (own === undefined || !isObject(fresh)) return toSingleFile(grown.text);
  const { body, residue } = splitResidue(grown);
  const existing = isObject(residue) ? residue : { version: fresh.version ?? null };
  return toSingleFile(
    renderDocument(
      body.text.trimEnd(),
      renderResidueComment({ ...existing, tasks: { ...(isObject(existing.tasks) && existing.tasks), [task.id]: own } }),
    ),
  );
}
