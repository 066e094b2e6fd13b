// Differences as lines: `+` for what came, `-` for what went, and `~` for what changed.
import { diffLines } from "diff";
import { isSameValue } from "../../src/data/json-value.js";
import { groupBy } from "../../src/text/collections.js";
import { shorten } from "../../src/text/wording.js";
import type { Output } from "./builds.js";

const MOST_LINES_SHOWN = 20;

/** A line for each key whose value is not the same. */
export function diffFields(before: object, after: object): string[] {
  const [old, current] = [new Map(Object.entries(before)), new Map(Object.entries(after))];
  const show = (value: unknown): string => (value === undefined ? "nothing" : shorten(JSON.stringify(value), 200));
  return [...new Set([...old.keys(), ...current.keys()])]
    .filter((key) => old.has(key) !== current.has(key) || !isSameValue(old.get(key), current.get(key)))
    .map((key) => `${key}: ${show(old.get(key))} → ${show(current.get(key))}`);
}

export function diffItems<T extends object>(
  before: readonly T[],
  after: readonly T[],
  identify: (item: T) => string,
  describe: (item: T) => string,
): string[] {
  const unpaired: Map<string, T[]> = groupBy(before, identify);
  const cameOrChanged = after.flatMap((item) => {
    const earlier = unpaired.get(identify(item))?.shift();
    if (!earlier) return `+ ${describe(item)}`;
    const fields = diffFields(earlier, item);
    return fields.length > 0 ? [`~ ${describe(item)}`, ...fields.map((field) => `    ${field}`)] : [];
  });
  const lines = [...[...unpaired.values()].flat().map((item) => `- ${describe(item)}`), ...cameOrChanged];
  return lines.length > 0 || isSameValue(before, after) ? lines : ["~ the same items, in another order"];
}

export function diffTexts(title: string, before: string, after: string): string[] {
  if (before === after) return [];
  const lines = diffLines(before, after).flatMap(({ added, removed, value }) =>
    added || removed
      ? value
          .replace(/\n$/, "")
          .split("\n")
          .map((line) => `    ${added ? "+" : "-"} ${line.slice(0, 200)}`)
      : [],
  );
  const more = lines.length - MOST_LINES_SHOWN;
  return [`~ ${title}`, ...lines.slice(0, MOST_LINES_SHOWN), ...(more > 0 ? [`    … and ${more} more`] : [])];
}

export function printOutput({ exitCode, stdout, stderr }: Output): string {
  return `exit ${exitCode}\n${stderr}${stdout}`;
}
