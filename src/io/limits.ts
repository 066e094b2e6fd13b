import limits from "../../standards/limits.json" with { type: "json" };
import { Unreadable } from "./errors.js";
import { formatBytes } from "./wording.js";

export { limits };

export function tooLarge(bytes: number, limit: number, kind: string): Unreadable {
  return new Unreadable(
    `is ${formatBytes(bytes)}, over the limit of ${formatBytes(limit)} per ${kind}`,
    "Split it into smaller files.",
  );
}

export function tooDeep(offset?: number): Unreadable {
  return new Unreadable(`nests deeper than the limit of ${limits.nestingLevels} levels`, "Flatten it.", offset);
}

export function tooSlow(): Unreadable {
  return new Unreadable(
    `takes longer to parse than the limit of ${limits.parseSeconds} seconds`,
    "Split it into smaller files.",
  );
}
