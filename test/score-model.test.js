import { describe, expect, test } from "vitest";
import { RULES } from "../rules/index.js";
import { renderRuleDocs } from "../scripts/rule-docs.js";
import { getRuleWeight } from "../src/engine/scoring.js";
import { check } from "../src/index.js";
import { agentlint } from "./support/command.js";
import { FAULTY, HOLLOW, SOUND } from "./support/projects.js";
import { repository, scripts, workflow } from "./support/repository.js";

const scoreOf = async (files) => (await check(repository(files))).score;
const withLines = (files, lines) => ({ ...files, "AGENTS.md": `${files["AGENTS.md"]}${lines.join("\n")}\n` });
const listDeadLinks = (amount) => Array.from({ length: amount }, (_, n) => `- Read [part ${n}](src/part${n}.js).`);

const RECORDS = {
  "HANDOFF.md": "Export to CSV works. Next: handle refunds. Confirm with `npm test`.\n",
  "SECURITY.md": "Report a vulnerability in private to security@tally.dev, and we will answer within a week.\n",
  "CHANGELOG.md": "# Changelog\n\n## 1.0.0\n\n- Sums the invoices of a folder, with tax.\n",
  "docs/adr/0001-cents.md": "# Cents\n\nWe keep amounts in cents, because floats round wrongly.\n",
};
const { ".github/workflows/ci.yml": _ci, ".gitignore": _ignores, "README.md": _readme, ...MIDDLING } = SOUND;

describe.each([
  ["sound", SOUND],
  ["middling", MIDDLING],
])("in a %s repository", (_, base) => {
  test.each(["error", "warning"])(
    "five dead paths, as %ss, cost five points more than all the records",
    async (level) => {
      const files = { ...base, "agentlint.config.json": { rules: { F5: level } } };
      const broken = await check(repository(withLines({ ...files, ...RECORDS }, listDeadLinks(5))));
      expect(broken.findings.filter(({ rule }) => rule === "F5").map(({ severity }) => severity)).toEqual(
        Array(5).fill(level),
      );
      expect(broken.findings.filter(({ rule }) => ["C2", "C3", "C4", "S4"].includes(rule))).toEqual([]);
      expect((await scoreOf(files)) - broken.score).toBeGreaterThanOrEqual(5);
    },
  );
});

test("the same fault costs more as an error than as a warning, and least as advice", async () => {
  const scoreAs = (level) => scoreOf({ ...FAULTY, "agentlint.config.json": { rules: { F5: level } } });
  const [error, warning, note] = [await scoreAs("error"), await scoreAs("warning"), await scoreAs("note")];
  expect(error).toBeLessThan(warning);
  expect(warning).toBeLessThan(note);
});

test("mending one of several errors gains something", async () => {
  const getFindability = async (amount) =>
    (await check(repository(withLines(SOUND, listDeadLinks(amount))))).dimensions.findability.score;
  expect(await getFindability(4)).toBeGreaterThan(await getFindability(5));
});

test("the fix plan lists errors, scored or not, then warnings, then advice", async () => {
  const { fixPlan, scoringVersion } = await check(
    repository({ ...FAULTY, ".github/workflows/bad.yml": "on: [push\n" }),
  );
  expect(scoringVersion).toBe(2);
  expect(fixPlan.map(({ severity }) => severity).join(" ")).toMatch(/^(error )+(warning )+note( note)*$/);
  expect(
    fixPlan
      .slice(0, 2)
      .map(({ rule }) => rule)
      .sort(),
  ).toEqual(["F5", "X1"]);
});

describe("a rule whose only source is another linter's list", () => {
  const isListed = ({ evidence }) => evidence.join() === "agentlint-ai-claims";

  test("weighs less than any other", () => {
    const others = RULES.filter((rule) => rule.dimension && !isListed(rule));
    expect(Math.max(...RULES.filter(isListed).map(getRuleWeight))).toBeLessThan(Math.min(...others.map(getRuleWeight)));
  });

  test("says that it is a convention, and no other rule does", () => {
    const cwd = repository(SOUND);
    const print = (...args) => agentlint(args, { cwd }).stdout;
    expect(print("explain", "C2")).toContain("is a convention");
    expect(print("explain", "C6")).not.toContain("convention");
    expect(print("check", "--only", "C2,C4", "--verbose").match(/^ +C\d(?=.*\(convention\))/gm)).toEqual(["  C2"]);
    expect(print("check", "--only", "C2,C4", "--format", "html").match(/is a convention/g)).toHaveLength(1);
    const sections = renderRuleDocs().get("rules/continuity.md").split("\n## ");
    expect(sections.filter((text) => text.includes("is a convention")).map((text) => text.slice(0, 2))).toEqual([
      "C2",
      "C3",
    ]);
  });
});

describe("a hollow repository", () => {
  const fluent = { ...RECORDS, "README.md": SOUND["README.md"], ".gitignore": SOUND[".gitignore"] };

  test.each([
    ["empty files with the right names", HOLLOW],
    ["fluent documents", { ...fluent, "AGENTS.md": "Tally is a tool that sums invoices. Write clean code.\n" }],
    ["one real path", { ...fluent, "AGENTS.md": "Tally is a tool that sums invoices. Start at `README.md`.\n" }],
    [
      "a test script that only prints",
      {
        ...fluent,
        "AGENTS.md": "Tally is a tool that sums invoices. Run `npm test`.\n",
        "package.json": scripts({ test: "echo ok" }),
        "test/tax.test.js": "// TODO\n",
        ".github/workflows/ci.yml": workflow(["run: npm test"]),
        ".claude/settings.json": { permissions: { deny: ["Bash(sudo *)"] } },
      },
    ],
  ])("scores under 50 with %s", async (_, files) => {
    const report = await check(repository(files));
    expect(report.hollow).toBe(true);
    expect(report.score).toBeLessThan(50);
  });

  test("is told why", () => {
    expect(agentlint(["check", repository(HOLLOW)]).stdout).toMatch(/Score: \d+\/100\nHalved, /);
  });

  test("is not one that has tests and CI but no instructions, nor one that was checked in part", async () => {
    const { "AGENTS.md": _, ...files } = SOUND;
    expect((await check(repository(files))).hollow).toBeUndefined();
    expect((await check({ dir: repository(HOLLOW), only: ["W2", "W3"] })).hollow).toBeUndefined();
  });
});
