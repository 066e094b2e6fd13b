import { groupBy } from "../text/collections.js";
import type { DataNode } from "./data-node.js";
import { isObject, isSameValue, type JsonValue, toCanonicalJson, toPlainValue } from "./json-value.js";

/** A member of an object or array, as it stands in the text. */
interface Member {
  node: DataNode;
  /** The blank space and comments before it, without the comma. */
  gap: string;
  /** Its key and colon; empty in an array. */
  head: string;
}

/** A JSON file's text with its value changed to `value`. Comments, key order and whatever did not change stay as they are. */
export function patchJson(root: DataNode, value: JsonValue): string {
  const { text } = root.place.source;
  const unit = /^[ \t]+(?=["{[])/m.exec(text)?.[0] ?? "  ";
  const print = (fresh: JsonValue, indent: string): string =>
    JSON.stringify(fresh, null, unit).replaceAll("\n", `\n${indent}`);

  function reprint(node: DataNode, next: JsonValue, indent: string): string {
    if (isSameValue(toPlainValue(node), next)) return node.place.source.slice(node.place);
    const { members, tail } = listMembers(node, text);
    const inner = indent + unit;
    const write = (old: Member | undefined, head: string, item: JsonValue): string =>
      old
        ? old.gap + old.head + reprint(old.node, item, /\n([ \t]*)$/.exec(old.gap)?.[1] ?? indent)
        : `\n${inner}${head}${print(item, inner)}`;
    const close = (parts: string[], bracket: string): string =>
      parts.join(",") +
      (tail.includes("\n") || !parts.at(-1)?.startsWith("\n") ? tail : `${tail}\n${indent}`) +
      bracket;

    if (node.isMap && isObject(next)) {
      const old = new Map(node.keys.map((key, index) => [key, members[index]]));
      const keys = [...old.keys(), ...Object.keys(next).filter((key) => !old.has(key))].filter((key) =>
        Object.hasOwn(next, key),
      );
      return `{${close(
        keys.map((key) => write(old.get(key), `${JSON.stringify(key)}: `, next[key] ?? null)),
        "}",
      )}`;
    }
    if (members.length === 0 || node.isMap || !Array.isArray(next) || next.length === 0) return print(next, indent);
    const old = groupBy(members, (member) => getIdentity(toPlainValue(member.node)));
    return `[${close(
      next.map((item) => write(old.get(getIdentity(item))?.shift(), "", item)),
      "]",
    )}`;
  }

  return text.slice(0, root.place.start) + reprint(root, value, "") + text.slice(root.place.end);
}

function getIdentity(item: JsonValue): string {
  return toCanonicalJson(isObject(item) && item.id !== undefined ? { id: item.id } : item);
}

function listMembers(node: DataNode, text: string): { members: Member[]; tail: string } {
  const dropComma = (gap: string): string =>
    gap.replace(/\/\/.*|\/\*[\s\S]*?\*\/|,/g, (token) => (token === "," ? "" : token));
  const starts = node.isMap
    ? node.entries.map(({ keyPlace, value }) => [keyPlace.start - 1, value] as const)
    : node.items.map((item) => [item.place.start, item] as const);
  let from = node.place.start + 1;
  const members = starts.map(([start, value]): Member => {
    const gap = dropComma(text.slice(from, start));
    from = value.place.end;
    return { node: value, gap, head: text.slice(start, value.place.start) };
  });
  return { members, tail: dropComma(text.slice(from, node.place.end - 1)) };
}
