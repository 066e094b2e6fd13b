import { parse, TomlError } from "smol-toml";
import { Unreadable } from "../text/errors.js";
import { narrow, type Place, type SourceText } from "../text/source-text.js";
import { DataNode, type Scalar } from "./data-node.js";

export type TomlTable = Record<string, unknown>;

export function parseToml(source: SourceText): TomlTable | Unreadable {
  try {
    return parse(source.text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const cause = error.message.split("\n")[0]?.replace(/^Invalid TOML document: /, "");
    const offset = source.line(error.line).start + error.column - 1;
    return new Unreadable(`is not valid TOML: ${cause}`, "Correct the syntax.", offset);
  }
}

export function getTomlValue(table: unknown, ...keys: string[]): unknown {
  return keys.reduce(
    (value, key) => (typeof value === "object" && value !== null ? (value as TomlTable)[key] : undefined),
    table,
  );
}

/** The parser gives no positions, so each key and value is placed at its first spelling after its parent's key. */
export function parseTomlData(source: SourceText): DataNode | Unreadable {
  function convert(value: unknown, key: Place): DataNode {
    const rest = source.place(key.end, source.text.length);
    const find = (text: string): Place => (source.slice(rest).includes(text) ? narrow(rest, text) : key);
    if (Array.isArray(value)) return new DataNode(key, { items: value.map((item) => convert(item, key)) });
    if (typeof value !== "object" || value === null)
      return new DataNode(find(String(value)), { scalar: value as Scalar });
    const entries = Object.entries(value).map(([name, inner]) => ({
      key: name,
      keyPlace: find(name),
      value: convert(inner, find(name)),
    }));
    return new DataNode(key, { entries });
  }
  const table = parseToml(source);
  return table instanceof Unreadable ? table : convert(table, source.place(0, 0));
}
