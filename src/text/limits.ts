import limits from "../../standards/limits.json" with { type: "json" };
import { Unreadable } from "./errors.js";
import { runWithinSeconds } from "./time-limit.js";
import { formatBytes } from "./wording.js";

export { limits };

export function explainTooLarge(bytes: number, limit: number, kind: string): Unreadable {
  return new Unreadable(
    `is ${formatBytes(bytes)}, over the limit of ${formatBytes(limit)} per ${kind}`,
    "Split it into smaller files.",
  );
}

export function explainTooDeep(offset?: number): Unreadable {
  return new Unreadable(`nests deeper than the limit of ${limits.nestingLevels} levels`, "Flatten it.", offset);
}

export function explainTooSlow(): Unreadable {
  return new Unreadable(
    `takes longer to parse than the limit of ${limits.parseSeconds} seconds`,
    "Split it into smaller files.",
  );
}

/** Some text takes other people's parsers quadratic time, which shows only above this length. */
const ALWAYS_QUICK_CHARACTERS = 20_000;

/** Undefined if the time runs out. */
export function parseInTime<T>(text: string, parse: (text: string) => T): T | undefined {
  return text.length > ALWAYS_QUICK_CHARACTERS ? runWithinSeconds(limits.parseSeconds, () => parse(text)) : parse(text);
}
