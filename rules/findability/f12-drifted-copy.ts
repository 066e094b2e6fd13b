import { areNearCopies, driftBetween } from "../../src/agents/copies.js";
import { filesByHome } from "../../src/agents/loading/readership.js";
import { counted, notApplicable, type Rule } from "../../src/engine/rule.js";
import type { Repository } from "../../src/repo/repository.js";
import { groupBy, uniqueBy } from "../../src/text/collections.js";
import type { Fault } from "../../src/text/fault.js";
import { type Place, type SourceText, textAt } from "../../src/text/source-text.js";
import { count, shorten } from "../../src/text/wording.js";

const SHARED =
  "- Keep amounts in cents.\n- Store dates in UTC.\n- Log no card numbers.\n- Name tests after behaviour.\n";

/** The part of a line around where it starts to differ from another. */
function differingPart(line: string, other: string): string {
  const at = [...line].findIndex((letter, index) => letter !== other[index]);
  return at > 70 ? `…${shorten(line.slice(at - 30), 100)}` : shorten(line, 110);
}

function faultsOf(repo: Repository, a: SourceText, b: SourceText): Fault[] {
  const { changed, unmatched } = driftBetween(a, b);
  const where = ({ source, start }: Place): string => `${repo.display(source.path)}:${source.position(start).line}`;
  const faults = changed.map(
    ([own, other]): Fault => ({
      at: own,
      subject: shorten(textAt(own), 80),
      message: `This line says "${differingPart(textAt(own), textAt(other))}", but its copy at ${where(other)} says "${differingPart(textAt(other), textAt(own))}".`,
    }),
  );
  for (const [first, ...more] of groupBy(unmatched, ({ source }) => source).values()) {
    const other = repo.display((first.source === a ? b : a).path);
    faults.push({
      at: first,
      subject: other,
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
    "When two agents' files share most of their lines, one was copied from the other, and a line that differs tells the agents different things. Differences in layout, and lines that name an agent, are left alone.",
  remedy: "Keep the text in AGENTS.md, and import or link it from the other files.",
  evidence: ["codified-context-study", "claude-memory"],
  inputs: ["instructions"],
  examples: {
    good: { files: { "AGENTS.md": `${SHARED}- Round half up.\n`, "GEMINI.md": `${SHARED}- Round half up.\n` } },
    bad: { files: { "AGENTS.md": `${SHARED}- Round half up.\n`, "GEMINI.md": `${SHARED}- Round half down.\n` } },
  },
  check(repo) {
    const pairs = [...filesByHome(repo).values()].flatMap((files) =>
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
    if (pairs.length === 0) return notApplicable("No agent's file is a near copy of another's.");
    // Of three copies, each is held against the first alone.
    return counted(uniqueBy(pairs, ({ b }) => b).flatMap(({ a, b }) => faultsOf(repo, a, b)));
  },
};
