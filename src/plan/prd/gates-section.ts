import { startsLikeCommand } from "../../references/commands/snippets.js";
import { toOneLine } from "../../text/wording.js";
import type { Gate } from "../model.js";
import { type Line, unbold } from "./lines.js";

export interface GateSection {
  gates: Gate[];
  /** Checks for the end of the work, not for each story. */
  once: string[];
  /** Checks under a condition that we cannot evaluate. */
  conditional: { text: string; condition: string; line: number }[];
}

type Scope = "all" | "ui" | "once" | "conditional";

const EVERY =
  /\b(every|each|all|any|per)\b[^.:]{0,20}\b(stor(y|ies)|tasks?|changes?|commits?|us)\b|story[- ]level|universal|always|cada|todas|chaque|jede|każd|кажд|所有|每个|すべて|各|모든/i;
const UI = /\b(ui|ux|front-?end|visual|web ui|interfaz|interface)\b|界面|前端|画面/i;
const ONCE =
  /\bepic[- ]level|\bonce\b|\b(epic|project|feature|phase) (completion|is (done|complete))|\bat the end\b|\bfinal\b|\bbefore (the )?(releas|merg|ship|launch)|\b(after|when) all\b/i;
const CONDITION =
  /^\W*(for|if|when|where|only|para|pour|für|dla|для|si)\b|\b(only|if|stories (that|with|touching|involving|modifying)|when applicable|where applicable|as needed|optional)\b|\b[\w-]{1,40}(?<!user|the|all|every|each|these|following) stories\b/i;

function readScope(text: string): Scope | undefined {
  const prose = unbold(text).replace(/`[^`]*`/g, "");
  if (ONCE.test(prose)) return "once";
  if (
    UI.test(prose) &&
    !/\bnon-ui\b/i.test(prose) &&
    (CONDITION.test(prose) || /stor|gate|change|^\W*\w(?:\S*\w)?\W*$|^\S+$/i.test(prose))
  )
    return "ui";
  if (EVERY.test(prose) && !/\b(that|touch\w*|involv\w*|only)\b/i.test(prose)) return "all";
  return CONDITION.test(prose) ? "conditional" : undefined;
}

/** A code span that can be run, as opposed to a file or a name. */
function isCommand(text: string): boolean {
  return startsLikeCommand(text) || /^(\w+=\S+ )*[a-z][\w.+-]*(\/[\w.-]+)* +[-\w./"'$]/.test(text);
}

function findCommands(text: string): string[] {
  const spans = [...text.matchAll(/(?<!`)(`{1,9})(?!`)(.+?)\1/g)];
  const lead = unbold(text.slice(0, spans[0]?.index ?? 0));
  // A command leads its item, after a name or a verb at most. Further on, code only explains.
  if (spans.length > 0 && /^$|[:：|–—-]$|^(\S+ ){0,3}\S*\s*\(?$/.test(lead)) {
    const joined = spans.findIndex((span, index) => {
      const previous = spans[index - 1];
      return (
        previous &&
        !/^\s*(,|&&|\+|,? ?(and|y|e|et|und|then))\s*$/.test(text.slice(previous.index + previous[0].length, span.index))
      );
    });
    return spans
      .slice(0, joined < 0 ? undefined : joined)
      .map((span) => span[2]?.trim() ?? "")
      .filter(isCommand);
  }
  const plain = unbold(text)
    .replace(/^[^:]{1,30}:\s+|^run\s+/i, "")
    .replace(/(?<!\s)\s+([-–—#]\s|\(|(must |should )?(pass|succeed)).*$/i, "");
  return spans.length === 0 &&
    startsLikeCommand(plain) &&
    !/^(make|just|go) (sure|it|the|to|through)\b/.test(plain) &&
    plain.includes(" ")
    ? [plain]
    : [];
}

/** Joins wrapped lines, and gives each line of a code block its own place. */
function readEntries(lines: readonly Line[]): Line[] {
  const entries: Line[] = [];
  for (const [index, line] of lines.entries()) {
    const previous = entries.at(-1);
    if (line.kind === "code") {
      const commands = line.text
        .replace(/\\\n\s*/g, "")
        .split("\n")
        .map((text) => text.replace(/^\s*\$ /, "").trim());
      entries.push(...commands.filter((text) => text && !text.startsWith("#")).map((text) => ({ ...line, text })));
    } else if (
      line.continues &&
      previous &&
      !/[:：]\W{0,9}$/.test((lines[index - 1]?.text ?? "").slice(-80) + line.text.slice(-1)) &&
      findCommands(line.text).length === 0
    ) {
      entries[entries.length - 1] = { ...previous, text: `${previous.text} ${line.text}` };
    } else if (line.kind !== "rule") {
      entries.push(line);
    }
  }
  return entries;
}

export function readGates(lines: readonly Line[]): GateSection {
  const section: GateSection = { gates: [], once: [], conditional: [] };
  const entries = readEntries(lines);
  let underHeading: Line | undefined;
  let leadIn: Line | undefined;
  let parents: Line[] = [];
  for (const [index, line] of entries.entries()) {
    const commands = line.kind === "code" ? [line.text.replace(/(?<!\s)\s+#.*$/, "")] : findCommands(line.text);
    parents = parents.filter(({ depth }) => depth < line.depth || (line.kind === "code" && depth === line.depth));
    const next = entries[index + 1];
    if (line.kind === "heading") {
      [underHeading, leadIn] = [line, undefined];
    } else if (
      commands.length === 0 &&
      line.kind === "text" &&
      next &&
      next.kind !== "heading" &&
      (next.kind !== "text" || /[:：]\W{0,9}$/.test(line.text))
    ) {
      leadIn = line;
    } else if (
      commands.length === 0 &&
      line.kind === "item" &&
      next &&
      (next.depth > line.depth || (next.kind === "code" && next.depth === line.depth))
    ) {
      parents.push(line);
    } else {
      // Of an item's own words, only a name before the check or a remark in brackets sets its scope.
      const own = [
        /^([^:`]{1,60}):/.exec(unbold(line.text))?.[1],
        /\(([^()]*\b(?:only|if|for|when)\b[^()]*)\)\W*$/i.exec(line.text)?.[1],
        /\b(?:only (?:for|if|when)|for \S+ stories|if applicable).*/i.exec(line.text)?.[0],
        /^(?:for|if|when) [^,]+,/i.exec(unbold(line.text))?.[0],
      ];
      const contexts = [...own, ...parents.map(({ text }) => text).reverse(), leadIn?.text, underHeading?.text].filter(
        (text) => text !== undefined,
      );
      const condition = contexts.find(readScope) ?? "";
      const scope = readScope(condition) ?? "all";
      const prose = toOneLine(unbold(own[0] === condition ? line.text.slice(line.text.indexOf(":") + 1) : line.text));
      for (const [text, isRunnable] of commands.length > 0
        ? commands.map((command) => [command, true] as const)
        : [[prose, false] as const]) {
        const sentence = isRunnable ? `\`${text}\` passes` : text;
        if (scope === "once") section.once.push(sentence);
        else if (scope === "conditional")
          section.conditional.push({
            text: sentence,
            condition: unbold(condition).replace(/[:：,]$/, ""),
            line: line.number,
          });
        else section.gates.push({ text, isCommand: isRunnable, uiOnly: scope === "ui" });
      }
    }
  }
  return section;
}
