// How far two instruction files say the same.
import { distance } from "fastest-levenshtein";
import { readFrontMatter } from "../markdown/front-matter.js";
import { memoize } from "../text/collections.js";
import type { Place, SourceText } from "../text/source-text.js";

/** A copy made for another agent differs in these, and means to. */
const AGENT_WORDS =
  /\b(claude( code)?|codex( cli)?|cursor|(github )?copilot|gemini( cli)?|windsurf|cline|agents?|anthropic|openai|google)\b/gi;
const LEAST_SHARED_LINES = 4;
const NEAR_COPY_SHARE = 0.6;
const SIMILAR_LINE_SHARE = 0.6;
const MOST_LINES_COMPARED = 300;

function namesAgent(text: string): boolean {
  return /\b(claude|codex|cursor|copilot|gemini|windsurf|cline)\b|AGENTS\.md/i.test(text);
}

/** Under "Notes for Claude Code". A file's title names its agent too, and does not count. */
function isInAgentSection({ source, start }: Place): boolean {
  const heading = source.text.lastIndexOf("\n##", start);
  return heading >= 0 && namesAgent(source.slice(source.lineAt(heading + 1)));
}

/** The lines that say something, by their text without layout. */
export const indexStatements = memoize((source: SourceText): Map<string, Place> => {
  const statements = new Map<string, Place>();
  const bodyStart = readFrontMatter(source)?.bodyStart ?? 0;
  for (let number = 1; number <= source.lineCount; number++) {
    const line = source.line(number);
    const text = source
      .slice(line)
      .replace(/^\W*\d+[.)] /, "")
      .replace(AGENT_WORDS, "agent")
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, " ")
      .trim();
    const isLayout = /^\s*(#{1,6} |```|~~~|<!--)/.test(source.slice(line));
    if (line.start >= bodyStart && !isLayout && text.length >= 6 && !statements.has(text)) statements.set(text, line);
  }
  return statements;
});

/** The statements of `source` that none of `others` has. */
export function listUnsharedStatements(source: SourceText, others: readonly SourceText[]): [string, Place][] {
  return [...indexStatements(source)].filter(([text]) => !others.some((other) => indexStatements(other).has(text)));
}

export function areNearCopies(a: SourceText, b: SourceText): boolean {
  const shared = indexStatements(a).size - listUnsharedStatements(a, [b]).length;
  return (
    shared >= LEAST_SHARED_LINES &&
    shared >= Math.max(indexStatements(a).size, indexStatements(b).size) * NEAR_COPY_SHARE
  );
}

export interface Drift {
  /** Lines of `b`, each with the line of `a` that it is another version of. */
  changed: [Place, Place][];
  /** Lines of either that the other has nothing like. */
  unmatched: Place[];
}

export function findDrift(a: SourceText, b: SourceText): Drift {
  const [left, right] = [listUnsharedStatements(a, [b]), listUnsharedStatements(b, [a])].map((lines) =>
    lines
      .filter(([, place]) => !namesAgent(place.source.slice(place)) && !isInAgentSection(place))
      .slice(0, MOST_LINES_COMPARED),
  ) as [[string, Place][], [string, Place][]];
  // Text that is only wrapped otherwise has not drifted.
  const [flowA, flowB] = [a, b].map((source) => ` ${[...indexStatements(source).keys()].join(" ")} `) as [
    string,
    string,
  ];
  const open = left.filter(([text]) => !flowB.includes(` ${text} `));
  const drift: Drift = { changed: [], unmatched: [] };
  for (const [text, place] of right.filter(([line]) => !flowA.includes(` ${line} `))) {
    const likeness = open.map(
      ([other]) =>
        1 - distance(text.slice(0, 400), other.slice(0, 400)) / Math.min(400, Math.max(text.length, other.length)),
    );
    const best = Math.max(0, ...likeness);
    const [match] = best >= SIMILAR_LINE_SHARE ? open.splice(likeness.indexOf(best), 1) : [];
    if (match) drift.changed.push([place, match[1]]);
    else drift.unmatched.push(place);
  }
  drift.unmatched.push(...open.map(([, place]) => place));
  return drift;
}
