// What keeps a skill, subagent or command from loading as written.
import claudeCode from "../../../standards/claude-code.json" with { type: "json" };
import type { DataNode } from "../../data/data-node.js";
import { readFrontMatter, readFrontMatterData } from "../../markdown/front-matter.js";
import { getName, getParent } from "../../system/paths.js";
import { fixByReplacing } from "../../text/edits.js";
import { Unreadable } from "../../text/errors.js";
import type { Fault } from "../../text/fault.js";
import { getTextAt, narrow } from "../../text/source-text.js";
import { findNearMiss, formatNumber, suggestName } from "../../text/wording.js";
import { findToolSlip } from "../harness/tool-names.js";
import type { ExtensionFile } from "./discovery.js";
import { readTolerantly } from "./tolerated-yaml.js";

const { extensionFields, portableSkill } = claudeCode;

/** A field of one kind of file that people write in another, by the one that works there. */
const MISPLACED: Record<string, Record<string, string>> = {
  subagent: { "allowed-tools": "tools", allowedTools: "tools" },
  skill: { tools: "allowed-tools" },
  command: { tools: "allowed-tools" },
};

const NOT_AN_EXTENSION = /^(readme|index|claude|agents|_.*)\.md$/i;

/** A plugin's subagent takes its name from its file. */
function needsFields({ kind, isPortable, path }: ExtensionFile): boolean {
  const isProjectSubagent = kind === "subagent" && `/${path}`.includes("/.claude/agents/");
  return (isPortable || isProjectSubagent) && !NOT_AN_EXTENSION.test(getName(path));
}

function isIn({ path }: ExtensionFile, home: string): boolean {
  return `/${path}`.includes(`/${home}/skills/`);
}

function reportMissingFrontMatter(file: ExtensionFile): Fault[] {
  const { kind, isPortable, source } = file;
  const at = source.line(1);
  if (/^\s*(<!--.*-->\s*)?\n---[ \t]*\n[\w-]+:/.test(source.text))
    return [
      {
        at,
        subject: "front matter",
        message: "The front matter does not start on the first line, so its fields are not read.",
        reason: "late-front-matter",
        help: "Remove what stands above it.",
      },
    ];
  if (/^---[ \t]*\n[\w-]+:/.test(source.text))
    return [
      {
        at,
        subject: "front matter",
        message: "The front matter is never closed, so its fields are not read.",
        reason: "unclosed-front-matter",
        help: "End it with a line of `---`.",
      },
    ];
  if (!needsFields(file)) return [];
  const message = `This ${kind} has no front matter, so it is not loaded.`;
  // Among subagents, it may be a document that one of them reads.
  return [
    {
      at,
      subject: "front matter",
      message,
      reason: "no-front-matter",
      help: "Start it with `name` and `description` between `---` lines.",
      severity: isPortable ? undefined : "warning",
    },
  ];
}

interface YamlVerdict extends Pick<Fault, "severity" | "reason"> {
  effect: string;
}

/** Copilot wants valid YAML, Gemini CLI reads whatever it was given, and Claude Code lies between them. */
function judgeBadYaml(file: ExtensionFile, isTolerated: boolean, isBrokenLine: boolean): YamlVerdict {
  const { kind, isPortable } = file;
  if (isIn(file, ".github")) return { reason: "invalid-yaml", effect: "Copilot does not load this skill" };
  if (isIn(file, ".gemini") || (isTolerated && !isPortable))
    return {
      reason: "tolerated-yaml",
      severity: "note",
      effect: "stricter clients would reject it, though its own reads it",
    };
  if (isPortable)
    return {
      reason: "invalid-yaml",
      severity: "warning",
      effect: "some clients, such as Copilot, do not load this skill",
    };
  const effect = kind === "subagent" ? "this subagent is not loaded" : `this ${kind} loads without its fields`;
  return isBrokenLine
    ? { reason: "invalid-yaml", effect }
    : { reason: "doubtful-yaml", severity: "warning", effect: `it may be that ${effect}` };
}

/** The two forms that Claude Code is known to reject: a value that opens with a quoted word, or runs over unindented lines. */
function hasBrokenLine({ source }: ExtensionFile): boolean {
  const place = readFrontMatter(source)?.place;
  const lines = place ? source.slice(place).split("\n") : [];
  return lines.some(
    (line) => /^[\w-]+: +("[^"\\]*"|'[^']*') +[^\s#]/.test(line) || /^(?![\w"'-]+ *:|[\s#\]}-])./.test(line),
  );
}

function reportBadYaml(file: ExtensionFile, { reason, offset = 0 }: Unreadable, isTolerated: boolean): Fault {
  const { source } = file;
  const field = readFrontMatter(source)?.fields.findLast(({ keyPlace }) => keyPlace.start <= offset);
  const isBrokenLine = hasBrokenLine(file);
  const { effect, ...verdict } = judgeBadYaml(file, isTolerated, isBrokenLine);
  const hasColon = /^[^"'|>].*:(\s|$)/.test(field?.value ?? "");
  const cause = isBrokenLine
    ? "The front matter has a value that runs over unindented lines or past its closing quote"
    : hasColon
      ? `The value of \`${field?.key}\` holds a colon and is not quoted, which is not valid YAML`
      : `The front matter ${reason.replace(/\n.*/s, "")}`;
  return {
    at: source.lineAt(hasColon && field ? field.keyPlace.start : offset),
    subject: field?.key ?? "front matter",
    message: `${cause}, so ${effect}.`,
    help: isBrokenLine ? "Write the value as an indented block after `|`." : "Put the value in quotes.",
    fix:
      field && !isBrokenLine && /^[^"'|>[{\n][^\n]*$/.test(field.value)
        ? fixByReplacing(
            narrow(source.place(field.keyPlace.end, source.text.length), field.value),
            JSON.stringify(field.value),
          )
        : undefined,
    ...verdict,
  };
}

function checkRequiredFields(file: ExtensionFile, data: DataNode): Fault[] {
  const { kind, isPortable, source, path } = file;
  if (!needsFields(file)) return [];
  const faults = ["name", "description"]
    // Copilot names a skill after its folder.
    .filter((key) => !data.get(key)?.scalar && !(key === "name" && isIn(file, ".github")))
    .map(
      (key): Fault => ({
        at: source.line(1),
        subject: key,
        message: `This ${kind} has no \`${key}\`, which it needs in order to load.`,
        help: `Add \`${key}\` to the front matter.`,
        reason: "missing-field",
        severity: isIn(file, ".gemini") ? undefined : "warning",
      }),
    );
  const [name, description] = [data.get("name"), data.get("description")];
  if (name?.string && kind === "subagent" && /:|^-/.test(name.string))
    faults.push({
      at: name.place,
      subject: name.string,
      message: "Claude Code skips a subagent whose name holds `:` or starts with `-`.",
      help: "Use lower-case words joined by hyphens.",
      reason: "subagent-name",
      severity: "warning",
    });
  const folder = getName(getParent(path));
  if (
    name?.string &&
    isPortable &&
    (name.string !== folder ||
      !/^[\p{Ll}\p{Lo}\d]+(-[\p{Ll}\p{Lo}\d]+)*$/u.test(name.string) ||
      name.string.length > portableSkill.nameLength)
  )
    faults.push({
      at: name.place,
      subject: name.string,
      message: `The Agent Skills format wants a name of lower-case words and hyphens that equals its folder's, \`${folder}\`.`,
      help: "Give the skill and its folder one such name.",
      reason: "skill-name",
      severity: "note",
    });
  if (isPortable && description?.string && description.string.length > portableSkill.descriptionLength)
    faults.push({
      at: source.lineAt(description.place.start),
      subject: "description",
      message: `The description has ${formatNumber(description.string.length)} characters, and the Agent Skills format allows ${formatNumber(portableSkill.descriptionLength)}.`,
      help: "Move the detail into the skill's body.",
      reason: "long-description",
      severity: isIn(file, ".gemini") ? "note" : "warning",
    });
  return faults;
}

/** With the name that its author meant. */
type Slip = Fault & { meant: string };

function findSlips({ kind, isPortable }: ExtensionFile, data: DataNode): Slip[] {
  if (isPortable) return [];
  const known = extensionFields[kind === "subagent" ? "subagent" : "skill"];
  return data.entries.flatMap(({ key, keyPlace, value }): Slip[] => {
    if (!known.includes(key)) {
      const meant =
        MISPLACED[kind]?.[key] ??
        (/^(agents?|models|commands?|contexts|path|hook)$/.test(key) ? undefined : findNearMiss(key, known));
      return meant && !data.get(meant)
        ? [
            {
              at: keyPlace,
              subject: key,
              message: `A ${kind} has no field \`${key}\`, so it has no effect.`,
              reason: "unknown-field",
              // It asks for what happens anyway.
              severity: meant === "user-invocable" && getTextAt(value.place) === "true" ? "note" : "warning",
              meant,
            },
          ]
        : [];
    }
    const tools = /tools$/i.test(key)
      ? value.strings.flatMap((text) => text.replace(/\([^)]{0,500}\)/g, "").split(/[\s,]+/))
      : [];
    return tools.flatMap((tool) => {
      const meant = findToolSlip(tool);
      return meant
        ? {
            at: narrow(value.place, tool),
            subject: tool,
            message: `Claude Code has no tool \`${tool}\`.`,
            reason: "unknown-tool",
            severity: "warning",
            meant,
          }
        : [];
    });
  });
}

export function findFrontMatterFaults(file: ExtensionFile): Fault[] {
  const strict = readFrontMatterData(file.source);
  const data = file.isPortable || (strict && !(strict instanceof Unreadable)) ? strict : readTolerantly(file.source);
  if (data === undefined) return reportMissingFrontMatter(file);
  if (data instanceof Unreadable) return [reportBadYaml(file, strict instanceof Unreadable ? strict : data, false)];
  const tolerated = strict instanceof Unreadable ? [reportBadYaml(file, strict, true)] : [];
  const slips = findSlips(file, data);
  // A misspelt field is the cause of its absence.
  return [
    // Claude Code's own documents write `argument-hint: [a] [b]`.
    ...tolerated.filter(({ subject }) => subject !== "argument-hint"),
    ...slips.map(({ meant, ...fault }) => ({ ...fault, help: suggestName(meant) })),
    ...checkRequiredFields(file, data).filter(({ subject }) => !slips.some(({ meant }) => meant === subject)),
  ];
}
