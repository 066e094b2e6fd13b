import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { renderReasonDocs } from "../../scripts/reason-docs.js";
import { listGuides } from "../../src/agents/guides.js";
import { check } from "../../src/index.js";
import { judgePathsIn, PATH_REASONS } from "../../src/references/paths/path-verdicts.js";
import { DRAWING_REASONS } from "../../src/references/paths/reasons/drawings.js";
import { LINK_REASONS } from "../../src/references/paths/reasons/links.js";
import { EXAMPLE_PROJECT } from "../../src/references/paths/reasons/reason.js";
import { findTreeReferences } from "../../src/references/paths/tree-diagrams.js";
import { endsWithPhrase, hasPhrase } from "../../src/references/phrases.js";
import { Repository } from "../../src/repo/repository.js";
import { agentlint } from "../support/command.js";
import { folder, repository, run, write } from "../support/repository.js";

const REASONS = [...PATH_REASONS, ...LINK_REASONS, ...DRAWING_REASONS];

test("each reason has a name of its own, and an example", () => {
  expect(new Set(REASONS.map(({ name }) => name)).size).toBe(REASONS.length);
  expect(REASONS.filter(({ examples }) => examples.length === 0)).toEqual([]);
});

describe.each(REASONS)("$name", ({ name, examples, exampleFile = "AGENTS.md" }) => {
  test.each(examples)("decides %j", async (text) => {
    const repo = await Repository.open(folder({ ...EXAMPLE_PROJECT, [exampleFile]: `${text}\n` }));
    const references = [...listGuides(repo).flatMap((guide) => judgePathsIn(repo, guide)), ...findTreeReferences(repo)];
    expect(references.map(({ verdict }) => verdict.reason)).toContain(name);
  });
});

test("docs/paths.md is what `npm run docs` writes", () => {
  expect(readFileSync("docs/paths.md", "utf8")).toBe(renderReasonDocs());
});

describe("a phrase", () => {
  test.each([
    ["creates", "It Creates a file", true],
    ["creates", "we recreate it", false],
    ["creates", "write the long report\n  to", true],
    ["forbids", "Don’t", true],
    ["saysGone", "a bold washer", false],
    ["saysGone", "このファイルは削除された", true],
    ["illustrates", "Exemples :", true],
  ])("of %s in %j: %s", (list, text, isFound) => {
    expect(hasPhrase(text, list)).toBe(isFound);
  });

  test("is found whatever the words before it, their case and their spacing", () => {
    const gap = fc.constantFrom(" ", "  ", "\n", " \n  ");
    fc.assert(
      fc.property(fc.string(), gap, gap, fc.boolean(), (lead, first, second, isUpper) => {
        const text = `${lead}${first}refer${second}to `;
        expect(endsWithPhrase(isUpper ? text.toUpperCase() : text, "sendsReader")).toBe(true);
        expect(endsWithPhrase(`${text}it`, "sendsReader")).toBe(false);
      }),
    );
  });
});

const listVerdicts = async (dir) =>
  (await run("F5", dir)).findings.map(({ severity, reason, subject }) => `${severity} ${reason} ${subject}`);

describe("an error needs proof", () => {
  const OLD = { "src/sync.ts": "export const sync = 1;\n", "limits.yaml": "a: 1\n" };
  const GONE = { "src/sync.ts": null, "limits.yaml": null };
  const withText = (text) => ({ ...EXAMPLE_PROJECT, "AGENTS.md": `${text}\n` });

  test.each([
    ["Syncing is in `src/sync.ts`.", "warning under-existing-folder src/sync.ts"],
    ["See [syncing](src/sync.ts).", "error dead-link src/sync.ts"],
    ["The guide is `docs/Guide.md`.", "warning other-case docs/Guide.md"],
    ["See [the guide](docs/Guide.md).", "error link-in-other-case docs/Guide.md"],
    ["See [the steps](docs/guide.md#steps).", "warning dead-anchor docs/guide.md#steps"],
    ["The `checks` directory holds the smoke scripts.", "warning called-a-folder checks"],
    ["## Examples and references\n\n- `src/sync.ts`", "warning under-existing-folder src/sync.ts"],
  ])("%j gives %s", async (text, verdict) => {
    expect(await listVerdicts(withText(text))).toEqual([verdict]);
  });

  test("which history gives", async () => {
    const dir = repository({ ...withText("Syncing is in `src/sync.ts`, by `limits.yaml`."), ...OLD }, { files: GONE });
    expect(await listVerdicts(dir)).toEqual([
      "error deleted-in-history src/sync.ts",
      "error deleted-in-history limits.yaml",
    ]);
  });

  test("as does a deletion that is not yet committed", async () => {
    const dir = write(repository({ ...withText("Syncing is in `src/sync.ts`, by `limits.yaml`."), ...OLD }), GONE);
    expect(await listVerdicts(dir)).toEqual([
      "error deleted-in-working-tree src/sync.ts",
      "error deleted-in-working-tree limits.yaml",
    ]);
  });

  test("but not for a bare name that was written after its namesake had gone", async () => {
    const later = { files: withText("Each customer has a `limits.yaml`."), daysLater: 9 };
    expect(await listVerdicts(repository(OLD, { files: GONE, daysLater: 1 }, later))).toEqual([]);
  });

  test.each([
    "## Never\n\n- Check in `limits.yaml`",
    "## Move to Rust (done)\n\n- We ported `src/sync.ts`",
    "- Convert `src/sync.ts` → `sync.rs`",
    "## Roadmap\n\n### Spring\n\n- `src/sync.ts`",
  ])("and history does not overrule %j", async (text) => {
    expect(await listVerdicts(repository({ ...withText(`# Tally\n\n${text}`), ...OLD }, { files: GONE }))).toEqual([]);
  });

  test("a path with a shortened first folder is traced too", async () => {
    const files = { ...withText("`core/src/parse/` reads them."), "crates/books-core/src/parse/mod.rs": "fn a() {}\n" };
    const dir = repository(files, { files: { "crates/books-core/src/parse": null } });
    expect(await listVerdicts(dir)).toEqual(["error deleted-in-history core/src/parse/"]);
  });
});

describe("in skills, subagents and commands", () => {
  const BASE = { ...EXAMPLE_PROJECT, "AGENTS.md": "Amounts are whole cents.\n" };

  test.each([
    [".claude/skills/close/SKILL.md", "Follow [the audit](../audit/SKILL.md).", ["error dead-link ../audit/SKILL.md"]],
    [
      ".claude/skills/close/SKILL.md",
      "Follow [the steps](references/steps.md).\n\n```md\n[Title](references/a.md)\n```",
      [],
    ],
    [".agents/skills/close/SKILL.md", "Read `references/audit.md`.", ["warning skill-file references/audit.md"]],
    [
      "plugin/skills/mix/SKILL.md",
      "Read [the table](references/oxides.md), then `src/main.ts`.",
      ["error dead-link references/oxides.md"],
    ],
    [".claude/commands/ship.md", "Read `docs/release.md` first.", ["warning guide-to-this-project docs/release.md"]],
    [".claude/agents/writer.md", "See `src/models/user.js`, see `src/models/order.js`, and see `docs/faq.md`.", []],
  ])("%s with %j", async (path, text, verdicts) => {
    expect(await listVerdicts({ ...BASE, [path]: `${text}\n` })).toEqual(verdicts);
  });

  test("history proves a path that the text leaves open", async () => {
    const files = {
      ...BASE,
      ".claude/agents/tester.md": "Fixtures come from `lib/seed.py`.\n",
      "lib/seed.py": "a = 1\n",
    };
    expect(await listVerdicts(repository(files, { files: { lib: null } }))).toEqual([
      "error deleted-in-history lib/seed.py",
    ]);
  });
});

test.each([
  ["a path", `See \`src/${"a/".repeat(600)}a.ts\`.`],
  ["a link", `See [it](src/${"a/".repeat(600)}a.ts).`],
  ["braces", `See \`src/${"{a,b}".repeat(9)}.ts\`.`],
])("%s over a limit is named, and is no pass", async (_, text) => {
  const dir = repository({ ...EXAMPLE_PROJECT, "AGENTS.md": `Start in \`src/app.ts\`. ${text}\n` });
  const { checks, findings } = await check({ dir, only: ["F5", "X1"] });
  expect(findings).toMatchObject([{ rule: "X1", message: expect.stringContaining("limit of") }]);
  expect(checks[0]).toMatchObject({ id: "F5", status: "fail" });
});

test("a skill is checked where there is no instruction file", async () => {
  const files = { ".claude/skills/close/SKILL.md": "Follow [the audit](../audit/SKILL.md).\n" };
  expect(await run("F5", files)).toMatchObject({ score: 0, subjects: ["../audit/SKILL.md"] });
});

test("--verbose names the reason for a finding, and for a path that was left alone", () => {
  const cwd = repository({
    ...EXAMPLE_PROJECT,
    "AGENTS.md": "Start in `src/main.ts`.\n\nDo not create `src/utils.ts`.\n",
  });
  const show = (...flags) => agentlint(["check", "--only", "F5", ...flags], { cwd }).stdout;
  expect(show("--verbose")).toMatch(/reason: under-existing-folder\n.*AGENTS.md:3 `src\/utils.ts`: forbidden/s);
  expect(show() + show("--format", "json")).not.toContain("forbidden");
});
