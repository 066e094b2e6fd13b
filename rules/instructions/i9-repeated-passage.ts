import { agentName } from "../../src/agents/clients/names.js";
import { isProseFile } from "../../src/agents/loading/imports.js";
import { alwaysLoaded } from "../../src/agents/loading/launch.js";
import { agentsInUse, filesByHome } from "../../src/agents/loading/readership.js";
import { counted, type Rule } from "../../src/engine/rule.js";
import { wordsOf } from "../../src/markdown/language.js";
import { outline, type Passage, readable } from "../../src/markdown/outline.js";
import { groupBy, memoize, unique } from "../../src/text/collections.js";
import type { Fault } from "../../src/text/fault.js";
import type { SourceText } from "../../src/text/source-text.js";
import { count, listOf } from "../../src/text/wording.js";

const PASSAGE = "Keep every amount in cents, and round only for display.\n";
const LEAST_WORDS = 8;

const longPassages = memoize((source: SourceText): [string, Passage][] =>
  (isProseFile(source.path) ? outline(source).passages : []).flatMap((passage): [string, Passage][] => {
    const text = passage.node.type === "paragraph" ? readable(passage).toLowerCase().replace(/\s+/g, " ") : "";
    return wordsOf(text).length >= LEAST_WORDS ? [[text, passage]] : [];
  }),
);

function repeatsIn(sources: SourceText[]): { first: Passage; again: Passage }[] {
  const seen = new Map<string, Passage>();
  return sources.flatMap(longPassages).flatMap(([text, again]) => {
    const first = seen.get(text);
    if (!first) seen.set(text, again);
    return first ? { first, again } : [];
  });
}

export const repeatedPassage: Rule = {
  id: "I9",
  name: "repeated-passage",
  dimension: "instructions",
  severity: "note",
  title: "No agent loads the same passage twice",
  description:
    "A paragraph or list item of eight words or more that an agent loads twice costs tokens in every session, and its copies drift apart. Files that no one agent loads together may repeat each other.",
  remedy: "Keep the passage in one file.",
  evidence: ["context-files-study", "claude-memory"],
  inputs: ["instructions"],
  examples: {
    good: { files: { "CLAUDE.md": "@AGENTS.md\n", "AGENTS.md": PASSAGE } },
    bad: { files: { "CLAUDE.md": `@AGENTS.md\n\n${PASSAGE}`, "AGENTS.md": PASSAGE } },
  },
  check(repo) {
    const repeats = agentsInUse(repo).flatMap((agent) =>
      unique([repo.scope, ...filesByHome(repo).keys()]).flatMap((home) =>
        repeatsIn(alwaysLoaded(repo, agent, home)).map((repeat) => ({ ...repeat, agent })),
      ),
    );
    const byFiles = groupBy(repeats, ({ first, again }) => [first.source.path, again.source.path].sort().join("\0"));
    return counted(
      [...byFiles.values()].map((group): Fault => {
        const [{ first, again, agent }] = group;
        const agents = unique(group.map((repeat) => agentName(repeat.agent)));
        const more = unique(group.filter((repeat) => repeat.agent === agent).map((repeat) => repeat.again)).length - 1;
        const subject = repo.display(first.source.path);
        const others = more > 0 ? `, with ${count(more, "more passage")} of this file` : "";
        return {
          at: again,
          subject,
          message: `${listOf(agents)} also ${agents.length > 1 ? "load" : "loads"} this from ${subject}:${first.source.position(first.start).line}${others}.`,
        };
      }),
    );
  },
};
