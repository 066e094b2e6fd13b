import type { ErrorObject } from "ajv";
import { memoize } from "../text/collections.js";
import { InputError, Unreadable } from "../text/errors.js";
import type { Place, SourceText } from "../text/source-text.js";
import { findNearMiss, formatList } from "../text/wording.js";
import type { DataNode } from "./data-node.js";
import { parseJson } from "./json.js";
import { toPlainValue } from "./json-value.js";
import { getValidator, type SchemaName } from "./validators.js";
import { parseYaml } from "./yaml.js";

export function createErrorAt({ source, start }: Place, message: string): InputError {
  return new InputError(`${source.path}:${source.position(start).line}: ${message}`);
}

const measureExpandedSize: (node: DataNode) => number = memoize((node: DataNode) =>
  [...node.items, ...node.entries.map(({ value }) => value)].reduce(
    (total, inner) => total + measureExpandedSize(inner),
    1,
  ),
);

/** Reads one of our own JSON files, and refuses it at the first place where it breaks its schema. */
export function parseAgainst<T>(source: SourceText, schema: SchemaName): { value: T; data: DataNode } {
  const data = /\.ya?ml$/.test(source.path) ? parseYaml(source) : parseJson(source, true);
  if (data instanceof Unreadable)
    throw createErrorAt(source.place(data.offset ?? 0, 0), `the file ${data.reason}. ${data.remedy}`);
  const validate = getValidator<T>(schema);
  if (measureExpandedSize(data) > Math.max(source.text.length, 10_000))
    throw createErrorAt(data.place, "its aliases expand to too many values. Write them out.");
  const value = toPlainValue(data);
  if (validate(value)) return { value, data };
  // A misspelt key also shows as a missing one, and the misspelling is the cause.
  const errors = validate.errors ?? [];
  throw explain(data, errors.find(({ keyword }) => keyword === "additionalProperties") ?? errors[0]);
}

function explain(root: DataNode, error: ErrorObject | undefined): InputError {
  const keys = (error?.instancePath ?? "")
    .split("/")
    .slice(1)
    .map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
  const node = keys.reduce((parent, key) => parent.get(key) ?? parent.items[Number(key)] ?? parent, root);
  const name = keys.length > 0 ? `\`${keys.join(".")}\`` : "the file";
  if (error?.keyword === "additionalProperties") {
    const key = String(error.params.additionalProperty);
    const known = Object.keys(error.parentSchema?.properties ?? {});
    const near = findNearMiss(key, known);
    const advice = near ? `Did you mean \`${near}\`?` : `The keys are ${formatList(known)}.`;
    return createErrorAt(node.entry(key)?.keyPlace ?? node.place, `unknown key \`${key}\`. ${advice}`);
  }
  if (error?.keyword === "const" && keys.at(-1) === "version" && typeof node.scalar === "number")
    return createErrorAt(node.place, `this release reads version ${error.params.allowedValue} only. Update agentlint.`);
  return createErrorAt(node.place, `${name} ${error ? describeDemand(error) : "is not valid"}.`);
}

const TYPE_NAMES: Record<string, string> = {
  string: "a text",
  integer: "a whole number",
  number: "a number",
  boolean: "true or false",
  array: "a list",
  object: "an object",
};

function describeDemand({ keyword, params, message = "is not valid" }: ErrorObject): string {
  const demandOneOf = (choices: string[]): string => `must be ${formatList(choices, "or")}`;
  if (keyword === "enum" || keyword === "const")
    return demandOneOf((params.allowedValues ?? [params.allowedValue]).map((value: unknown) => JSON.stringify(value)));
  if (keyword === "type") return demandOneOf([params.type].flat().map((type: string) => TYPE_NAMES[type] ?? type));
  if (keyword === "required") return `needs \`${params.missingProperty}\``;
  return /^min(Length|Items)$/.test(keyword) && params.limit === 1 ? "must not be empty" : message;
}
