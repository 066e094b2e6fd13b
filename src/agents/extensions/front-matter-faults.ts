// What keeps a skill, subagent or command from loading as written.
import claudeCode from "../../../standards/claude-code.json" with { type: "json" };
import type { DataNode } from "../../data/data-node.js";
import { readFrontMatter, readFrontMatterData } from "../../markdown/front-matter.js";
import { getName, getParent } from "../../system/paths.js";
import { fixByReplacing } from "../../text/edits.js";
import { Unreadable } from "../../text/errors.js";
import type { Fault } from "../../text/fault.js";
import { narrow, SourceText } from "../../text/source-text.js";
import { findNearMiss, formatNumber, suggestName } from "../../text/wording.js";
import { findToolSlip } from "../harness/tool-names.js";
import type { ExtensionFile } from "./discovery.js";

const { extensionFields, portableSkill } = claudeCode;

/** A field of one kind of file that people write in another, by the one that works there. */
const MISPLACED: Record<string, Record<string, string>> = {
  subagent: { "allowed-tools": "tools", allowedTools: "tools" },
  skill: { tools: "allowed-tools" },
  command: { tools: "allowed-tools" },
};

function reportMissingFrontMatter({ kind, isPortable, source, path }: ExtensionFile): Fault[] {
  const at = source.line(1);
  if (/^\s*(<!--.*-->\s*)?\n---[ \t]*\n[\w-]+:/.test(source.text))
    return [
      {
        at,
        subject: "front matter",
        message: "The front matter does not start on the first line, so its fields are not read.",
        help: "Remove what stands above it.",
      },
    ];
  if (/^---[ \t]*\n[\w-]+:/.test(source.text))
    return [
      {
        at,
        subject: "front matter",
        message: "The front matter is never closed, so its fields are not read.",
        help: "End it with a line of `---`.",
      },
    ];
  if ((kind !== "subagent" && !isPortable) || /^(readme|index|claude|agents|_.*)\.md$/i.test(getName(path))) return [];
  const message = `This ${kind} has no front matter, so it is not loaded.`;
  // Among subagents, it may be a document that one of them reads.
  return [
    {
      at,
      subject: "front matter",
      message,
      help: "Start it with `name` and `description` between `---` lines.",
      severity: isPortable ? undefined : "warning",
    },
  ];
}

/** Claude Code's own documents write `argument-hint: [a] [b]`, which strict YAML rejects. Offsets are kept. */
function readFields({ source, isPortable }: ExtensionFile): DataNode | Unreadable | undefined {
  const strict = readFrontMatterData(source);
  if (!(strict instanceof Unreadable) || isPortable) return strict;
  const text = source.text.replace(/(?<=^argument-hint: ).+/m, (hint) => "x".repeat(hint.length));
  return readFrontMatterData(new SourceText(source.path, text));
}

function reportBadYaml({ source, kind, isPortable }: ExtensionFile, { reason, offset = 0 }: Unreadable): Fault {
  const field = readFrontMatter(source)?.fields.findLast(({ keyPlace }) => keyPlace.start <= offset);
  const effect =
    kind === "subagent" || isPortable ? `this ${kind} is not loaded` : `this ${kind} loads without its fields`;
  const hasColon = /^[^"'|>].*:(\s|$)/.test(field?.value ?? "");
  // Claude Code itself once wrote subagents with examples in this form, so it may well read them.
  const isVendorsForm = !isPortable && /<example>/.test(field?.value ?? "");
  return {
    at: source.lineAt(hasColon && field ? field.keyPlace.start : offset),
    subject: field?.key ?? "front matter",
    message: hasColon
      ? `The value of \`${field?.key}\` holds a colon and is not quoted, which is not valid YAML, so ${isVendorsForm ? "it may be that " : ""}${effect}.`
      : `The front matter ${reason.replace(/\n.*/s, "")}, so ${effect}.`,
    help: "Put the value in quotes.",
    fix:
      field && /^[^"'|>[{\n][^\n]*$/.test(field.value)
        ? fixByReplacing(
            narrow(source.place(field.keyPlace.end, source.text.length), field.value),
            JSON.stringify(field.value),
          )
        : undefined,
    severity: isVendorsForm ? "warning" : undefined,
  };
}

function checkRequiredFields({ kind, isPortable, source, path }: ExtensionFile, data: DataNode): Fault[] {
  if (kind !== "subagent" && !isPortable) return [];
  const faults = ["name", "description"]
    .filter((key) => !data.get(key)?.scalar)
    .map(
      (key): Fault => ({
        at: source.line(1),
        subject: key,
        message: `This ${kind} has no \`${key}\`, which it needs in order to load.`,
        help: `Add \`${key}\` to the front matter.`,
      }),
    );
  const [name, description] = [data.get("name"), data.get("description")];
  if (name?.string && kind === "subagent" && /:|^-/.test(name.string))
    faults.push({
      at: name.place,
      subject: name.string,
      message: "Claude Code skips a subagent whose name holds `:` or starts with `-`.",
      help: "Use lower-case words joined by hyphens.",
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
      message: `The Agent Skills format wants a name of lower-case words and hyphens that equals its folder's, \`${folder}\`; a strict client skips this skill.`,
      help: "Give the skill and its folder one such name.",
      severity: "warning",
    });
  if (isPortable && description?.string && description.string.length > portableSkill.descriptionLength)
    faults.push({
      at: source.lineAt(description.place.start),
      subject: "description",
      message: `The description has ${formatNumber(description.string.length)} characters, and the Agent Skills format allows ${formatNumber(portableSkill.descriptionLength)}.`,
      help: "Move the detail into the skill's body.",
      severity: "warning",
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
              severity: MISPLACED[kind]?.[key] ? "warning" : undefined,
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
            meant,
          }
        : [];
    });
  });
}

export function findFrontMatterFaults(file: ExtensionFile): Fault[] {
  const data = readFields(file);
  if (data === undefined) return reportMissingFrontMatter(file);
  if (data instanceof Unreadable) return [reportBadYaml(file, data)];
  const slips = findSlips(file, data);
  // A misspelt field is the cause of its absence.
  return [
    ...slips.map(({ meant, ...fault }) => ({ ...fault, help: suggestName(meant) })),
    ...checkRequiredFields(file, data).filter(({ subject }) => !slips.some(({ meant }) => meant === subject)),
  ];
}
