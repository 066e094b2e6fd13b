import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import Ajv from "ajv";
import AjvDraft04 from "ajv-draft-04";
import addFormats from "ajv-formats";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { describe, expect, test } from "vitest";
import { agentlint } from "./support/command.js";
import { FAULTY, SOUND } from "./support/projects.js";
import { folder, linkTo, repository, TOKEN, workflow, write } from "./support/repository.js";

const require = createRequire(import.meta.url);
const output = (dir, format, ...flags) =>
  agentlint(["check", dir, "--format", format, ...flags], { env: { SOURCE_DATE_EPOCH: "86400" } }).stdout;
const sarifRun = (dir) => JSON.parse(output(dir, "sarif")).runs[0];
const FORMATS = ["terminal", "json", "jsonl", "md", "sarif", "github"];

describe("terminal", () => {
  test("shows the score, bars, the offending line and a fix plan", () => {
    const text = output(repository(FAULTY), "terminal");
    expect(text).toMatch(/Score: \d+\/100 \(core\)\n\n {2}Findability +█+░+ +\d\.\d/);
    expect(text).toContain(
      [
        "error F5  `docs/setup.md` does not exist.",
        "  at AGENTS.md:7:27",
        "   7 │ - Setup is in [the guide](docs/setup.md).",
        "     │                           ^^^^^^^^^^^^^",
      ].join("\n"),
    );
    expect(text).toMatch(/Fix plan.*\n +\+\d+\.\d +\w+ /);
    expect(output(repository({ "AGENTS.md": "Round last.\n" }), "terminal")).toMatch(/Harness +·+ +n\/a/);
  });

  test("folds notes and repeats until --verbose", () => {
    const steps = Array.from({ length: 9 }, (_, index) => `uses: acme/step${index}@v1`);
    const dir = repository({ ...SOUND, ".github/workflows/ci.yml": workflow(steps) });
    const [short, long] = [output(dir, "terminal"), output(dir, "terminal", "--verbose")];
    expect([short.match(/^warning S2/gm).length, long.match(/^warning S2/gm).length]).toEqual([2, 9]);
    expect(short).toContain("… and 7 more S2 warnings in .github/workflows/ci.yml");
    expect([/^note /m.test(short), /^note /m.test(long)]).toEqual([false, true]);
  });
});

test("json follows its published schema, for one project and for many", () => {
  const validate = new Ajv({ allowUnionTypes: true }).compile(require("../standards/schemas/report.schema.json"));
  const dir = repository(FAULTY);
  for (const flags of [[], ["--all"]]) {
    validate(JSON.parse(output(dir, "json", ...flags)));
    expect(validate.errors).toBeNull();
  }
  expect(validate({ version: 1, score: 3 })).toBe(false);
});

test("jsonl has AgentLint's record for each check", () => {
  const records = output(repository(FAULTY), "jsonl")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(records.find((record) => record.check_id === "F5")).toMatchObject({
    date: "1970-01-02",
    project: expect.stringMatching(/^project-/),
    project_path: ".",
    dimension: "findability",
    name: "dead-reference",
    score: 0.5,
    measured_value: 1,
    detail: "`docs/setup.md` does not exist.",
  });
});

test("github annotations have paths from the root, and escape their properties", () => {
  const root = repository({ "a,b/AGENTS.md": "See `docs/100.md`.\n" });
  expect(output(join(root, "a,b"), "github", "--only", "F5").split("\n")[0]).toBe(
    "::warning file=a%2Cb/AGENTS.md,line=1,endLine=1,col=6,endColumn=17,title=F5 dead-reference::`docs/100.md` does not exist.%0APoint the reference at the right place, or remove it.",
  );
});

describe("sarif", () => {
  const root = repository({
    "CLAUDE.md": linkTo("my app/AGENTS.md"),
    ...Object.fromEntries(Object.entries(FAULTY).map(([path, text]) => [`my app/${path}`, text])),
  });

  test("validates against the 2.1.0 schema", () => {
    const ajv = addFormats(new AjvDraft04({ strict: false, unicodeRegExp: false }));
    const validate = ajv.compile(require("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json"));
    const log = JSON.parse(output(root, "sarif"));
    validate(log);
    expect(validate.errors).toBeNull();
    expect(validate({ ...log, runs: [{}] })).toBe(false);
  });

  test.each(["", "my app"])("has what GitHub needs, when checking %j", (subfolder) => {
    const { results, tool, automationDetails } = sarifRun(join(root, subfolder));
    expect(automationDetails.id).toMatch(/\/$/);
    expect(results.map(({ ruleId }) => ruleId)).toEqual(expect.arrayContaining(["F5", "S4"]));
    for (const { locations, ruleId, ruleIndex, partialFingerprints } of results) {
      const { artifactLocation, region } = locations[0].physicalLocation;
      expect(artifactLocation.uri).toMatch(/^my%20app\//);
      expect(existsSync(join(root, decodeURIComponent(artifactLocation.uri)))).toBe(true);
      expect(Object.keys(region)).toEqual(["startLine", "startColumn", "endLine", "endColumn"]);
      expect(partialFingerprints.primaryLocationLineHash).toMatch(/^[0-9a-f]+:\d+$/);
      expect(tool.driver.rules[ruleIndex].id).toBe(ruleId);
    }
    for (const { fullDescription, help } of tool.driver.rules) {
      expect(fullDescription.text.length).toBeLessThanOrEqual(1024);
      expect(help.text).toMatch(/Evidence:.*https:/s);
    }
  });

  test("fingerprints survive lines added above", () => {
    const dir = repository(FAULTY);
    const prints = () => sarifRun(dir).results.find(({ ruleId }) => ruleId === "F5").partialFingerprints;
    const before = prints();
    write(dir, { "AGENTS.md": `Welcome.\n\n${FAULTY["AGENTS.md"]}` });
    expect(prints()).toEqual(before);
  });

  test("the line hash is the one that GitHub's upload action computes", () => {
    // GitHub publishes this value for the first line of this text.
    const [result] = sarifRun(folder({ "notes.txt": " a\nb\n  \t\tc\n d" })).results;
    expect(result.partialFingerprints.primaryLocationLineHash).toBe("271789c17abda88f:1");
  });
});

describe("in every format", () => {
  const hostile = repository({
    "AGENTS.md": `See \`docs/gone.md\` \u001b[2J\u202e <img src=x> with ${TOKEN}\n`,
    ".claude/settings.json": {
      hooks: { "<script>`[x](http://a.b)\n::error::a": [] },
      permissions: { allow: ["Bash(*)"] },
      env: { GH: TOKEN },
    },
  });

  test.each(FORMATS)("%s prints no secret whole, and the same bytes twice", (format) => {
    const text = output(hostile, format, "--verbose");
    expect(text).toContain("S6");
    expect(text).not.toContain(TOKEN.slice(6, 20));
    expect(output(hostile, format, "--verbose")).toBe(text);
  });

  test.each(["terminal", "md", "github"])("%s passes on no escape sequence or workflow command", (format) => {
    const text = output(hostile, format, "--verbose");
    expect([text.includes("\u001b"), text.includes("\u202e"), /^\s*::error::a/m.test(text)]).toEqual([
      false,
      false,
      false,
    ]);
  });

  test("markdown holds no markup from the repository", () => {
    const tree = JSON.stringify(unified().use(remarkParse).parse(output(hostile, "md")));
    expect(tree).not.toMatch(/"type":"html"|"url":"http:\/\/a\.b/);
  });
});

test("--format all writes each file into the output folder", () => {
  const [dir, reports] = [repository(FAULTY), join(folder(), "reports")];
  expect(output(dir, "all", "--output-dir", reports)).toContain("Score:");
  expect(readdirSync(reports)).toEqual([
    "agentlint.html",
    "agentlint.json",
    "agentlint.jsonl",
    "agentlint.md",
    "agentlint.sarif",
  ]);
  expect(readFileSync(join(reports, "agentlint.json"), "utf8")).toBe(output(dir, "json"));
});
