import { areNearCopies, findDrift } from "../../src/agents/copies.js";
import { groupFilesByHome } from "../../src/agents/loading/readership.js";
import { nameCauseAnywhere, nameCauseInFile } from "../../src/engine/causes.js";
import { type Rule, scoreAllButNotes, skipCheck } from "../../src/engine/rule.js";
import type { Repository } from "../../src/repo/repository.js";
import { dedupeBy, groupBy } from "../../src/text/collections.js";
import type { Fault } from "../../src/text/fault.js";
import { getTextAt, type Place, type SourceText } from "../../src/text/source-text.js";
import { count, shorten } from "../../src/text/wording.js";

const SHARED =
  "- Keep amounts in cents.\n- Store dates in UTC.\n- Log no card numbers.\n- Name tests after behaviour.\n";

/** The part of a line around where it starts to differ from another. */
function findDifferingPart(line: string, other: string): string {
  const at = [...line].findIndex((letter, index) => letter !== other[index]);
  return at > 70 ? `…${shorten(line.slice(at - 30), 100)}` : shorten(line, 110);
}

const NEGATION = /^(no|not|never|don't|avoid|without)$/;
/** With more words exchanged than this, a line has been put in other words. */
const MOST_WORDS_EXCHANGED = 3;

/** "Round half up" and "Round half down" do. A line that only adds, drops or reorders words says the same. */
function disagree(line: string, other: string): boolean {
  const listWords = (text: string): string[] => text.toLowerCase().match(/`[^`]+`|[\p{L}\d']+/gu) ?? [];
  const listOwn = (text: string, rest: string): string[] =>
    listWords(text).filter((word) => !listWords(rest).includes(word));
  const sides = [listOwn(line, other), listOwn(other, line)];
  const isFact = (word: string): boolean => /^[`\d]/.test(word);
  return (
    sides.every((own) => own.some(isFact)) ||
    sides.every((own) => own.length > 0 && own.length <= MOST_WORDS_EXCHANGED) ||
    (sides.flat().length <= MOST_WORDS_EXCHANGED && sides.flat().some((word) => NEGATION.test(word)))
  );
}

function findFaults(repo: Repository, a: SourceText, b: SourceText): Fault[] {
  const { changed, unmatched } = findDrift(a, b);
  const locateLine = ({ source, start }: Place): string =>
    `${repo.display(source.path)}:${source.position(start).line}`;
  const faults = changed.map(
    ([own, other]): Fault => ({
      at: own,
      subject: shorten(getTextAt(own), 80),
      reason: "line-changed",
      severity: disagree(getTextAt(own), getTextAt(other)) ? undefined : "note",
      message: `This line says "${findDifferingPart(getTextAt(own), getTextAt(other))}", but its copy at ${locateLine(other)} says "${findDifferingPart(getTextAt(other), getTextAt(own))}".`,
    }),
  );
  for (const [first, ...more] of groupBy(unmatched, ({ source }) => source).values()) {
    const other = repo.display((first.source === a ? b : a).path);
    faults.push({
      at: first,
      subject: other,
      reason: "line-missing",
      message: `${other} is a near copy of this file, but lacks this line${more.length > 0 ? ` and ${count(more.length, "other")}` : ""}.`,
    });
  }
  return faults;
}

export const driftedCopy: Rule = {
  id: "F12",
  name: "drifted-copy",
  dimension: "findability",
  severity: "warning",
  title: "Copies in different agents' files have not drifted",
  description:
    "When two agents' files share most of their lines, one was copied from the other, and a line that differs tells the agents different things. A line that is only worded otherwise is a note. Differences in layout, and lines or sections that name an agent, are left alone.",
  remedy: "Keep the text in AGENTS.md, and import or link it from the other files.",
  evidence: ["codified-context-study", "claude-memory"],
  inputs: ["instructions"],
  examples: {
    good: { files: { "AGENTS.md": `${SHARED}- Round half up.\n`, "GEMINI.md": `${SHARED}- Round half up.\n` } },
    bad: { files: { "AGENTS.md": `${SHARED}- Round half up.\n`, "GEMINI.md": `${SHARED}- Round half down.\n` } },
  },
  nameCause: (finding) => (finding.reason === "line-missing" ? nameCauseAnywhere : nameCauseInFile)(finding),
  check(repo) {
    const pairs = [...groupFilesByHome(repo).values()].flatMap((files) =>
      files.flatMap((b, index) =>
        files
          .slice(0, index)
          .flatMap((a) =>
            a.agent !== b.agent && a.source && b.source && a.source !== b.source && areNearCopies(a.source, b.source)
              ? { a: a.source, b: b.source }
              : [],
          ),
      ),
    );
    if (pairs.length === 0) return skipCheck("No agent's file is a near copy of another's.");
    // Of three copies, each is held against the first alone.
    return scoreAllButNotes(dedupeBy(pairs, ({ b }) => b).flatMap(({ a, b }) => findFaults(repo, a, b)));
  },
};
