import type { DataNode } from "../data/data-node.js";
import { parseYaml } from "../data/yaml.js";
import { memoize } from "../text/collections.js";
import type { Unreadable } from "../text/errors.js";
import type { Place, SourceText } from "../text/source-text.js";

export interface FrontMatterField {
  key: string;
  keyPlace: Place;
  /** The rest of the line and any indented or listed lines below it, trimmed. */
  value: string;
}

export interface FrontMatter {
  /** What stands between the two `---` lines. */
  place: Place;
  /** Read line by line, as Cursor does: its usual `globs: *.ts` is not valid YAML. */
  fields: FrontMatterField[];
  /** Where the document's body starts. */
  bodyStart: number;
}

export const readFrontMatter = memoize((source: SourceText): FrontMatter | undefined => {
  const opening = /^---[ \t]*\n/.exec(source.text)?.[0].length;
  const closing = opening === undefined ? null : /^---[ \t]*$/m.exec(source.text.slice(opening));
  if (opening === undefined || !closing) return undefined;

  const place = source.place(opening, opening + closing.index);
  const lines = source.slice(place).matchAll(/^(["']?)([\w-]+)\1[ \t]*:(.*(?:\n[ \t-].*)*)/gm);
  const fields = [...lines].map(({ 1: quote = "", 2: key = "", 3: value = "", index }) => {
    const start = opening + index + quote.length;
    return { key, keyPlace: source.place(start, start + key.length), value: value.trim() };
  });
  return { place, fields, bodyStart: place.end + closing[0].length };
});

export function getFrontMatterField(source: SourceText, key: string): FrontMatterField | undefined {
  return readFrontMatter(source)?.fields.findLast((field) => field.key === key);
}

/** A field's value without quotes or a trailing comment; "" when it is absent, null or an empty list. */
export function getFrontMatterValue(source: SourceText, key: string): string {
  const written = getFrontMatterField(source, key)?.value ?? "";
  const quoted = /^(["'])(.*?)\1(?:[ \t]+#.*)?$/.exec(written)?.[2];
  const value = written.replace(/(^|\s)#.*$/, "").trim();
  return quoted ?? (/^(\[\s*\]|null|~)$/.test(value) ? "" : value);
}

export const readFrontMatterData = memoize((source: SourceText): DataNode | Unreadable | undefined => {
  const place = readFrontMatter(source)?.place;
  return place && parseYaml(source, place);
});

export function getBody(source: SourceText): string {
  return source.text.slice(readFrontMatter(source)?.bodyStart ?? 0);
}
