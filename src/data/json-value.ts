import type { DataNode } from "./data-node.js";

export type JsonValue = string | number | boolean | null | JsonValue[] | { [key: string]: JsonValue };
export type JsonObject = { [key: string]: JsonValue };

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Only for JSON: a YAML node may be shared by aliases, and would be expanded each time. */
export function toPlainValue(node: DataNode): JsonValue {
  if (node.isMap) return Object.fromEntries(node.entries.map(({ key, value }) => [key, toPlainValue(value)]));
  return node.scalar === undefined ? node.items.map(toPlainValue) : node.scalar;
}

/** The same text for equal values, whatever the order of their keys. */
export function toCanonicalJson(value: unknown): string {
  return JSON.stringify(value ?? null, (_, inner) =>
    isObject(inner) ? Object.fromEntries(Object.entries(inner).sort(([a], [b]) => (a < b ? -1 : 1))) : inner,
  );
}

export function isSameValue(a: unknown, b: unknown): boolean {
  return a === b || toCanonicalJson(a) === toCanonicalJson(b);
}

export function omitKeys(object: JsonObject, keys: readonly string[]): JsonObject {
  return Object.fromEntries(Object.entries(object).filter(([key]) => !keys.includes(key)));
}

export function printJson(value: unknown): string {
  return `${toInertJson(value, 2)}\n`;
}

/** With the characters escaped that JSON allows, but that a terminal or a YAML reader would act on. */
export function toInertJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, null, indent).replace(
    /[\u007f-\u009f\u2028-\u202e\u2066-\u2069\ufeff\ufffe\uffff]/g,
    (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
