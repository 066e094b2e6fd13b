import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/index.js";
import { PRD, read } from "../support/plans.js";
import { soup } from "../support/soup.js";

test("any mix of a PRD's lines is read or refused, never crashed on", () => {
  const lines = [
    ...PRD.split("\n"),
    "| ID | As a |",
    "|-|-|",
    "| US-7 | x |",
    "```",
    "---",
    "> ",
    "  - Given a",
    "- ID: US-2",
    "**Depends on:** US-001",
    "- [ ] 1.1 a",
    "#### Scenario: b",
    "<details>",
  ];
  fc.assert(
    fc.property(
      fc.array(fc.oneof({ arbitrary: fc.constantFrom(...lines), weight: 20 }, { arbitrary: soup, weight: 1 }), {
        minLength: 1,
        maxLength: 40,
        size: "max",
      }),
      (picked) => {
        try {
          const { tasks } = read(picked.join("\n"));
          expect(new Set(tasks.map(({ id }) => id)).size).toBe(tasks.length);
          expect(tasks.filter(({ title }) => title.trim() === "")).toEqual([]);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      },
    ),
    { numRuns: Math.max(500, fc.readConfigureGlobal().numRuns) },
  );
});

const one = fc.constantFrom;
const WORDS = [
  "export",
  "the",
  "`a|b`",
  "café",
  "語",
  "50%",
  "(CSV)",
  "e.g.",
  "a/b.ts",
  "status",
  "notes",
  "#3",
  "x:y",
  "1.5",
];
const phrase = fc.array(one(...WORDS), { maxLength: 5 }).map((words) => ["Show", ...words, "rows"].join(" "));
const stories = fc.array(fc.tuple(phrase, fc.uniqueArray(phrase, { minLength: 1, maxLength: 4 })), {
  minLength: 1,
  maxLength: 5,
});
const layout = fc.record({
  opening: one("", "# PRD: Export\n\n", "---\ntitle: Export\n---\n\n## User Stories\n\n"),
  heading: one("## ", "### ", "#### ", "###  "),
  separator: one(": ", " - ", " — ", "：", " "),
  label: one(
    "**Acceptance Criteria:**",
    "**Acceptance criteria**:",
    "ACCEPTANCE CRITERIA:",
    "##### Acceptance Criteria",
    "_Acceptance criteria:_",
  ),
  marker: one("- ", "* ", "+ ", "1. ", "1) ", "- [ ] ", "  - [ ] ", "-\t"),
  gap: one("\n", "\n\n", "  \n"),
  between: one("\n\n", "\n\n---\n\n", "\n\n<!-- next -->\n\n"),
  ending: one("\n", "\r\n", "\r"),
});

test("stories are read the same in any mix of layouts", () => {
  fc.assert(
    fc.property(stories, layout, (written, { opening, heading, separator, label, marker, gap, between, ending }) => {
      const expected = written.map(([title, criteria], index) => ({ id: `US-00${index + 1}`, title, criteria }));
      const blocks = expected.map(({ id, title, criteria }) =>
        [heading + id + separator + title, label, ...criteria.map((criterion) => marker + criterion)].join(gap),
      );
      expect(read((opening + blocks.join(between)).replaceAll("\n", ending)).tasks).toMatchObject(expected);
    }),
  );
});
