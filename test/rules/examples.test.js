import { existsSync, readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { RULES } from "../../rules/index.js";
import { renderRuleDocs } from "../../scripts/rule-docs.js";
import { agentlint } from "../support/command.js";
import { repository, run } from "../support/repository.js";
import { standIns } from "../support/stand-ins.js";
import { conversation, sessionCheck, sessionRoot } from "../support/transcripts.js";

const standard = (name) => JSON.parse(readFileSync(`standards/${name}.json`, "utf8"));

async function runExample({ id, dimension }, { files, commits = [], sessions }, isBad) {
  const dir = repository(files, ...commits);
  if (dimension === "session") return sessionCheck(dir, sessionRoot(dir, sessions.map(conversation)), id);
  if (dimension !== "deep") return run(id, dir);
  // No model runs here, so this shows only that a finding on the example is confirmed and placed.
  const [quote, otherQuote] = files["AGENTS.md"].trim().split("\n\n");
  const finding = {
    file: "AGENTS.md",
    quote,
    reason: "So.",
    ...(otherQuote && { otherFile: "AGENTS.md", otherQuote }),
  };
  const { env } = standIns({ claude: [{ reply: { findings: isBad ? [finding] : [] } }] });
  const report = JSON.parse(agentlint(["check", dir, "--deep", "--only", id, "--format", "json"], { env }).stdout);
  return { ...report.checks[0], findings: report.findings };
}

describe.each(RULES)("$id $name", (rule) => {
  const { id, severity, examples } = rule;

  test("passes its good example", async () => {
    expect(await runExample(rule, examples.good)).toMatchObject({ status: "pass", score: 1, findings: [] });
  });

  test("reports its bad example, with a place and a remedy", async () => {
    const { score, findings } = await runExample(rule, examples.bad, true);
    expect(score).toBeLessThanOrEqual(0.5);
    expect(findings[0]).toMatchObject({
      rule: id,
      severity,
      file: expect.stringMatching(/\w/),
      help: expect.stringMatching(/\w \S/),
    });
  });
});

test("every rule file is registered, under its id and name", () => {
  const files = readdirSync("rules", { recursive: true }).map((path) => path.replaceAll("\\", "/"));
  const expected = RULES.map(({ id, name, dimension }) => `${dimension ?? "unscored"}/${id.toLowerCase()}-${name}.ts`);
  expect(files.filter((path) => /\/[a-z]+\d+-/.test(path)).sort()).toEqual(expected.sort());
});

test("each scored rule has a weight, and the core dimensions add up to 1", () => {
  const { checks, dimensions } = standard("weights");
  expect(Object.keys(checks)).toEqual(RULES.filter(({ dimension }) => dimension).map(({ id }) => id));
  const { findability, instructions, workability, continuity, safety, harness } = dimensions;
  expect(findability + instructions + workability + continuity + safety + harness).toBeCloseTo(1);
});

test("every source is cited, and has a URL, a date, a grade and what it shows", () => {
  const evidence = standard("evidence");
  expect([...new Set(RULES.flatMap((rule) => rule.evidence))].sort()).toEqual(Object.keys(evidence).sort());
  for (const source of Object.values(evidence)) {
    expect(source).toEqual({
      title: expect.any(String),
      url: expect.stringMatching(/^https:\/\//),
      date: expect.stringMatching(/^\d{4}-\d\d-\d\d$/),
      grade: expect.stringMatching(/^(vendor|study|practice)$/),
      shows: expect.any(String),
    });
  }
  expect(RULES.filter((rule) => rule.evidence.length === 0)).toEqual([]);
});

test.each([...renderRuleDocs()])("docs/%s is current (run `npm run docs`)", (path, text) => {
  expect(existsSync(`docs/${path}`) && readFileSync(`docs/${path}`, "utf8")).toBe(text);
});
