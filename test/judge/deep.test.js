import { expect, test } from "vitest";
import { agentlint } from "../support/command.js";
import { repository, statusOf, TOKEN } from "../support/repository.js";
import { standIns } from "../support/stand-ins.js";

const [D1, D2, D3] = ["cannot both be obeyed", "could be deleted", "no decision boundary"];
const NOTHING = { reply: { findings: [] } };
const remark = (file, quote, rest) => ({ file, quote, reason: "Because.", ...rest });
const pair = (file, quote, otherFile, otherQuote) => remark(file, quote, { otherFile, otherQuote });
const answering = (when, ...findings) => standIns({ claude: [{ when, reply: { findings } }, NOTHING] });

function deep(files, agents, ...flags) {
  const dir = typeof files === "string" ? files : repository(files);
  const result = agentlint(["check", dir, "--deep", "--format", "json", ...flags], { env: agents.env });
  const report = JSON.parse(result.stdout);
  const found = report.findings.filter(({ rule }) => /^D\d/.test(rule));
  return { ...result, report, found, places: found.map(({ rule, file, line }) => `${rule} ${file}:${line}`) };
}

test("a quote gives the line, however the file wraps it or was saved, and an invented one is dropped and counted", () => {
  const text = "# Shop\r\n\r\n- Write **clean** code\r\n  at all times.\r\n- Don’t add bugs.\r\n";
  const agents = answering(
    D2,
    remark("CLAUDE.md", "Write clean code at all times."),
    remark("./CLAUDE.md", "Don't add bugs."),
    remark("CLAUDE.md", "Always be kind."),
    remark("CLAUDE.md", "at"),
  );
  const { places, report, stderr } = deep({ "CLAUDE.md": Buffer.from(`\ufeff${text}`, "utf16le") }, agents);
  expect(places).toEqual(["D2 CLAUDE.md:3", "D2 CLAUDE.md:5"]);
  expect(report.checks.find(({ id }) => id === "D2").measured).toEqual({ findings: 2, dropped: 2 });
  expect(stderr).toContain("D2: dropped 2 findings");
  expect(report).toMatchObject({ scope: "core+extended", dimensions: { deep: { score: 7.8, weight: 0.05 } } });
});

test("only what an agent loads is sent, without secrets", () => {
  const agents = answering(D3, remark("CLAUDE.md", "A private remark."));
  const { found } = deep(
    {
      "CLAUDE.md": `@docs/style.md\n\n<!-- A private remark. -->\n\nThe token is ${TOKEN}.\n`,
      "docs/style.md": "Indent with tabs.\n",
      "docs/other.md": "Never imported.\n",
      ".claude/rules/db.md": "---\npaths: db/**\n---\nName tables in the plural.\n",
      ".windsurf/rules/manual.md": "Only when mentioned.\n",
    },
    agents,
  );
  expect([found, agents.calls().length]).toEqual([[], 3]);
  for (const { prompt } of agents.calls()) {
    expect(prompt).toMatch(
      /Indent with tabs[\s\S]*db\.md \(applies everywhere to files that match db\/\*\*\)">\nName tables/,
    );
    expect(prompt).not.toMatch(new RegExp(`private remark|Never imported|when mentioned|paths:|${TOKEN}`));
  }
});

test("a contradiction needs two real rules that one agent loads together", () => {
  const files = {
    "CLAUDE.md": "Always squash commits.\n",
    "api/CLAUDE.md": "# API\n\nNever squash commits.\n\nIndent with tabs.\n",
    "web/CLAUDE.md": "Indent with spaces.\n",
  };
  const agents = answering(
    D1,
    pair("api/CLAUDE.md", "Never squash commits.", "CLAUDE.md", "Always squash commits."),
    pair("CLAUDE.md", "Always squash commits.", "api/CLAUDE.md", "Never squash commits."),
    pair("api/CLAUDE.md", "Indent with tabs.", "web/CLAUDE.md", "Indent with spaces."),
    pair("CLAUDE.md", "Always squash commits.", "CLAUDE.md", "Rebase instead."),
    pair("CLAUDE.md", "Always squash commits.", "CLAUDE.md", "squash commits"),
  );
  const { found, stderr } = deep(files, agents);
  expect(found).toMatchObject([
    { severity: "warning", file: "api/CLAUDE.md", line: 3, message: "This contradicts CLAUDE.md:1. Because." },
  ]);
  expect(stderr).toContain("dropped 3 findings");
});

test("instructions too large for one prompt are split, and a folder's stay with the root's", () => {
  const long = (word) => `${`Keep ${word} ${"very ".repeat(200)}small.\n\n`.repeat(30)}`;
  const nested = Array.from({ length: 12 }, (_, index) => [`p${index}/CLAUDE.md`, long(`part${index}x`)]);
  const agents = answering(D1);
  deep({ "CLAUDE.md": "The root rule.\n", ...Object.fromEntries(nested) }, agents, "--only", "D1");
  const prompts = agents.calls().map(({ prompt }) => prompt);
  expect(prompts.map((prompt) => prompt.includes("The root rule."))).toEqual([true, true]);
  expect(nested.filter(([, text]) => !prompts.some((prompt) => prompt.includes(text.trim())))).toEqual([]);
});

test.each([
  ["no agent", {}, "D1, D2, D3: no agent was found"],
  [
    "one failure in three",
    { claude: [{ when: D1, fails: "Overloaded" }, NOTHING] },
    "D1: Claude Code failed: Overloaded",
  ],
])("with %s, Deep is unscored and the rest stands", (_, script, cause) => {
  const dir = repository({ "CLAUDE.md": "Keep amounts in cents.\n" });
  const { status, stderr, report } = deep(dir, standIns(script));
  const plain = JSON.parse(agentlint(["check", dir, "--format", "json"]).stdout);
  expect([status, stderr]).toEqual([0, expect.stringContaining(cause)]);
  expect(report).toMatchObject({ score: plain.score, scope: "core", dimensions: { deep: { score: null } } });
  expect(report.checks.find(({ id }) => id === "D1")).toMatchObject({ status: "error", score: null });
});

test("no agent is started without --deep, or with nothing to read", () => {
  const agents = answering(D1);
  const dir = repository({ "README.md": "Hello\n" });
  expect(statusOf(deep(dir, agents).report, "D1")).toBe("not-applicable");
  const run = (...args) =>
    agentlint([...args], { env: agents.env, cwd: repository({ "CLAUDE.md": "Keep amounts in cents.\n" }) });
  expect(run("check").stdout).not.toMatch(/Deep|Session/);
  expect(run("fix", "--yes").status).toBe(0);
  expect(run("check", "--only", "deep")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("only with `agentlint check --deep`"),
  });
  expect(run("check", "--model", "m")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--model needs --deep"),
  });
  expect(agents.calls()).toEqual([]);
});

test("the terminal shows Deep's notes, and a comment silences one", () => {
  const text = "Be careful out there.\n\n<!-- agentlint-disable-next-line D3 -->\nKeep files small.\n";
  const agents = answering(D3, remark("AGENTS.md", "Be careful out there."), remark("AGENTS.md", "Keep files small."));
  const { stdout } = agentlint(["check", repository({ "AGENTS.md": text }), "--deep"], { env: agents.env });
  expect(stdout).toMatch(/Deep .* 8\.3[\s\S]*note D3 .*\n {2}at AGENTS.md:1:1/);
  expect(stdout).not.toContain("Keep files small");
});
