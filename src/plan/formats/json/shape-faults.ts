// The faults that make a runner reject a JSON file.
import type { DataEntry, DataNode } from "../../../data/data-node.js";
import { patchJson } from "../../../data/json-patch.js";
import type { JsonValue } from "../../../data/json-value.js";
import type { Fix } from "../../../text/edits.js";
import { fixByReplacing } from "../../../text/edits.js";
import type { Fault } from "../../../text/fault.js";
import { formatList } from "../../../text/wording.js";

export function fixByRewriting(root: DataNode, value: JsonValue): Fix {
  const { source } = root.place;
  return fixByReplacing(source.place(0, source.text.length), patchJson(root, value));
}

export function reportWrongKey({ key, keyPlace }: DataEntry, runner: string, help: string, fix?: Fix): Fault {
  return { at: keyPlace, subject: key, message: `${runner} rejects a plan that has \`${key}\` here.`, help, fix };
}

export function checkFields(node: DataNode, what: string, fields: Record<string, "string" | "boolean">): Fault[] {
  return Object.entries(fields).flatMap(([key, type]) => {
    const value = node.get(key);
    if (typeof value?.scalar === type && value?.scalar !== "") return [];
    const fix =
      typeof value?.scalar === "number" && type === "string"
        ? fixByReplacing(value.place, `"${value.scalar}"`)
        : undefined;
    const at = value?.place ?? node.place.source.place(node.place.start, node.place.start + 1);
    return {
      at,
      subject: key,
      message: `This ${what} needs \`${key}\` as ${type === "string" ? "a text" : "true or false"}.`,
      help: `${value ? "Correct" : "Add"} \`${key}\`.`,
      fix,
    };
  });
}

export function checkOneOf(node: DataNode | undefined, key: string, allowed: string): Fault[] {
  const words = allowed.split(" ");
  return !node || words.includes(node.string ?? "")
    ? []
    : [{ at: node.place, subject: key, message: `\`${key}\` must be ${formatList(words, "or")}.` }];
}
