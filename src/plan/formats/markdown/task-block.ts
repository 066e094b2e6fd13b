// The text of one task, as a V2 spec and a dr-done task file hold it. It is read line by line, as Ralphie reads it.
import type { SourceText } from "../../../text/source-text.js";
import { joinParagraphs, toOneLine } from "../../../text/wording.js";
import { createTask, type Task } from "../../model.js";
import type { Notices } from "../../notices.js";
import { meansNone } from "../../prd/vocabulary.js";
import { parseSize, parseStatus } from "../../words.js";
import { defuseOurComment, renderBullets } from "./parts.js";

/** Ralphie finds these anywhere in a task, and takes the first. */
const RUNNER_FIELDS = /(depends on|- status|- size|\*\*(?:deliverables|verify|notes))(\**):/gi;
const STRUCTURE = /^ *(#|---|```|~~~|\*\*[\w ]+:\*\*)/;

export function defuse(text: string): string {
  return defuseOurComment(text)
    .replace(RUNNER_FIELDS, "$1$2&#58;")
    .replace(/#(?=## *T\d)/g, "&#35;");
}

/** Ralphie's validator takes a bullet that starts with a program's name for an instruction, unless it is code. */
function markProgramsAsCode(text: string): string {
  return text.replace(
    /(?<=^\s*- +)(npm|npx|yarn|pnpm|git|docker|kubectl|curl|wget|bash|sh|cd|mkdir|rm|cp|mv|cat|grep|awk|sed)\b([^`\n]*(?= passes$))?/gim,
    "`$&`",
  );
}

/** Lines that would end a section are indented, which changes nothing for a reader. */
export function asBlock(text: string, structure = STRUCTURE): string {
  return markProgramsAsCode(defuse(text))
    .split("\n")
    .map((line) => (structure.test(line) ? `  ${line}` : line))
    .join("\n");
}

export function restoreEntities(text: string): string {
  return text.replace(/&#(35|36|58);/g, (_, code: string) => String.fromCharCode(Number(code)));
}

export function readBlock(lines: readonly string[]): string {
  const unindented = lines.map((line) => (line.startsWith("  ") && STRUCTURE.test(line) ? line.slice(2) : line));
  return restoreEntities(unindented.join("\n"))
    .replace(/^\s*\n/, "")
    .trimEnd();
}

export function renderStatements(items: readonly string[]): string {
  return markProgramsAsCode(
    renderBullets(items.map((item) => defuse(toOneLine(item)).replace(/^\[(?=[ xX]\])/, "\\["))),
  );
}

/** Only the first span counts, so the command can have no backtick or line break of its own. */
function asSpan(command: string): string {
  const lines = command
    .replace(/\\\n/g, " ")
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
  return `\`${lines
    .join(" && ")
    .replace(/`([^`]*)`/g, "$$($1)")
    .replaceAll("`", "'")
    .replace(/#(?=## *T\d)/g, "# ")}\``;
}

export function renderTaskBody(task: Task, facts: string[], criteriaLabel: string): string {
  const dependencies = task.dependsOn.length > 0 ? [`Depends on: ${task.dependsOn.join(", ")}`] : [];
  return joinParagraphs(
    renderBullets([...facts, ...dependencies]),
    asBlock(task.description),
    task.criteria.length > 0 && `**${criteriaLabel}:**\n${renderStatements(task.criteria)}`,
    task.verify.trim() !== "" && `**Verify:** ${asSpan(task.verify)}`,
    task.notes.trim() !== "" && `**Notes:**\n${asBlock(task.notes)}`,
  );
}

const FACT = /^(?:[-*] )?(\*\*)?(status|size|depends on):?(?:\*\*)?:? *(.*)$/i;
const LABEL = /^\*\*(deliverables|acceptance criteria|verify|notes):?\*\*:? *(.*)$/i;

/** Reads the lines from `first` to `last` of a file. Text that is no field is description before the criteria, and notes after. */
export function readTaskBody(source: SourceText, first: number, last: number, notices: Notices): Task {
  const task = createTask({ origin: { file: source.path, line: first - 1 } });
  const [description, notes]: [string[], string[]] = [[], []];
  let part: "head" | "description" | "criteria" | "notes" = "head";
  for (let number = first; number <= last; number++) {
    const line = source.slice(source.line(number));
    const at = { file: source.path, line: number };
    const fact = /:/.test(line) && (part === "head" || /^(- )?\**depends on\**:/i.test(line)) ? FACT.exec(line) : null;
    const [, label = "", value = ""] = LABEL.exec(line) ?? [];
    if (line.trim() === "---" && !line.startsWith(" ")) continue;
    if (line.trim() !== "" && task.origin) task.origin.endLine = number;

    if (fact) {
      readFact(task, fact[2]?.toLowerCase() ?? "", fact[3] ?? "", at, notices);
    } else if (/^verify/i.test(label)) {
      const fenced = /^\s*```\w*\n([\s\S]*?)\n```/.exec(
        source.text.slice(source.line(number).start + line.length - value.length, source.line(last).end),
      );
      task.verify = fenced?.[1]?.trim().split("\n").join(" && ") ?? /`([^`]+)`/.exec(value)?.[1] ?? "";
      if (fenced) number += fenced[0].split("\n").length - 1;
      // What it says about the result, such as "returns 200", is a criterion.
      else if (!/^`[^`]+`( pass(es)?)?\.?$|^$/.test(value.trim())) task.criteria.push(`Verify: ${value.trim()}`);
      part = "notes";
    } else if (label) {
      part = /^notes/i.test(label) ? "notes" : "criteria";
      if (value) (part === "notes" ? notes : task.criteria).push(value);
    } else if (part === "criteria" && /^([-*+]|\d+\.)( |$)/.test(line)) {
      task.criteria.push(restoreEntities(line.replace(/^\S+ *(\[[ xX]\] )?/, "")));
    } else if (part === "criteria" && /^\s+\S/.test(line) && task.criteria.length > 0) {
      task.criteria.push(
        `${task.criteria.pop()}${/^\s+[-*] /.test(line) && !/[:;]$/.test(source.slice(source.line(number - 1))) ? ";" : ""} ${line.replace(/^\s+([-*] )?/, "")}`,
      );
    } else if (line.trim() !== "" || part === "description" || part === "notes") {
      part = part === "head" || part === "description" ? "description" : "notes";
      (part === "notes" ? notes : description).push(line);
    }
  }
  const criteria = task.criteria.map((criterion) => criterion.trimEnd());
  return { ...task, criteria, description: readBlock(description), notes: readBlock(notes) };
}

function readFact(task: Task, name: string, value: string, at: { file: string; line: number }, notices: Notices): void {
  if (name === "depends on") {
    task.dependsOn = meansNone(value)
      ? []
      : value
          .replace(/\(.{0,200}?\)/g, "")
          .split(/[\s,]+/)
          .filter((id) => /\d/.test(id));
    if (task.origin) task.origin.dependsOnLine = at.line;
    return;
  }
  const [status, size] = name === "status" ? [parseStatus(value), undefined] : [undefined, parseSize(value)];
  if (status) task.status = status;
  else if (size) task.size = size;
  else notices.warn(`the ${name} "${value}" is not one that we know, and was left out`, at);
}
