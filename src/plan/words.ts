// How plans and PRDs spell a status or a size.
import type { Size, Status } from "./model.js";

const STATUS_WORDS: [Status, RegExp][] = [
  ["pending", /^(pending|todo|to do|open|new|ready|draft|backlog|not started|planned|queued|approved|false|)$/],
  ["in_progress", /^(in progress|inprogress|doing|active|started|wip|review|in review|processing|running)$/],
  ["done", /^(done|passed|pass|passing|completed?|closed|finished|implemented|shipped|merged|resolved|true)$/],
  ["failed", /^(failed|failing|fail|stuck|error)$/],
  ["blocked", /^(blocked|deferred|on hold|paused)$/],
  ["cancelled", /^(cancell?ed|rejected|deleted|skipped|wont ?(fix|do)|dropped|obsolete)$/],
];

export function parseStatus(word: string): Status | undefined {
  const plain = word
    .toLowerCase()
    .replace(/\(.*/, "")
    .replace(/[-_]/g, " ")
    .replace(/[^\p{L} ]/gu, "")
    .trim();
  return STATUS_WORDS.find(([, pattern]) => pattern.test(plain))?.[0];
}

export function parseSize(word: string): Size | undefined {
  const plain = word
    .trim()
    .toLowerCase()
    .replace(/(?<!\s)\s*\(.*|\.$/, "");
  return /^(xs|s|small)$/.test(plain)
    ? "S"
    : /^(m|medium)$/.test(plain)
      ? "M"
      : /^(l|xx?l|large)$/.test(plain)
        ? "L"
        : undefined;
}

/** A first guess, for a format that needs a size. */
export function estimateSize(criteria: readonly string[]): Size {
  return criteria.length <= 3 ? "S" : criteria.length <= 7 ? "M" : "L";
}
