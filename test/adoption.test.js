import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { check, defineRule } from "../src/index.js";
import { agentlint } from "./support/command.js";
import { commit, git, repository, run, workflow, write } from "./support/repository.js";

const CONFIG = "agentlint.config.json";
const DEAD = "See `src/gone.ts`.\n";
const project = (files) => repository({ "src/main.ts": "export {};\n", ...files });
const places = ({ findings }) => findings.map(({ rule, file, line }) => `${rule} ${file}:${line}`);

describe("configuration", () => {
  test("sets severities, and a later override wins", async () => {
    const config = {
      rules: { F5: "warning", "hook-event": "off" },
      overrides: [
        { files: ["web"], rules: { F5: "note" } },
        { files: ["web/old/**"], rules: { F5: "off" } },
      ],
    };
    const report = await check({
      dir: project({ [CONFIG]: config, "AGENTS.md": DEAD, "web/AGENTS.md": DEAD, "web/old/AGENTS.md": DEAD }),
      only: ["F5", "H1"],
    });
    expect(report.findings.map(({ severity }) => severity)).toEqual(["warning", "note"]);
    expect(report.checks).toMatchObject([{ id: "F5", measured: 2 }]);
  });

  test("moves a threshold, also for a subfolder", async () => {
    const dir = project({
      [CONFIG]: { thresholds: { alwaysLoadedLines: 1 } },
      "src/AGENTS.md": "Keep it small.\nKeep it tidy.\n",
    });
    expect(await run("I8", join(dir, "src"))).toMatchObject({ status: "fail", reference: 1 });
  });

  test("no rule mentions an excluded file, though it still exists", async () => {
    const own = "Tally is a billing tool.\n\nSee `third_party/x/CLAUDE.md`.\n";
    const dir = project({
      [CONFIG]: { exclude: ["third_party/**"] },
      "AGENTS.md": own,
      "third_party/x/CLAUDE.md": `${DEAD}@gone.md\n`,
      "third_party/x/AGENTS.md": "word ".repeat(9000),
    });
    expect(JSON.stringify(await check(dir))).not.toContain("third_party");
  });

  test("names the agents, whose limits alone apply", async () => {
    const files = { "AGENTS.md": "A line of instructions.\n".repeat(1500) };
    expect((await run("I7", project(files))).status).toBe("fail");
    expect((await run("I7", project({ ...files, [CONFIG]: { agents: ["cursor"] } }))).status).toBe("pass");
  });

  test.each([
    [{ exlude: [] }, ":2: unknown key `exlude`. Did you mean `exclude`?"],
    [{ thresholds: { staleDay: 1 } }, ":3: unknown key `staleDay`. Did you mean `staleDays`?"],
    [{ rules: { F5: "warn" } }, ':3: `rules.F5` must be "error", "warning", "note" or "off".'],
    [{ rules: { "dead-referenc": "off" } }, "did you mean dead-reference?"],
    [{ version: 2 }, "reads version 1 only"],
    [{ version: "1" }, "`version` must be 1."],
    [{ thresholds: { entryLines: "300" } }, "`thresholds.entryLines` must be a whole number."],
    [{ customRules: [{ name: "a", files: ["*"], message: "m", forbid: "(" }] }, "does not compile"],
    ["{ nope", "is not valid JSON"],
  ])("refuses %j", (config, message) => {
    expect(agentlint(["check", project({ [CONFIG]: config })])).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });
});

describe("suppression", () => {
  test.each([
    [`<!-- agentlint-disable-next-line F5 -- it is built -->\n\n${DEAD}\n${DEAD}`, ["F5 AGENTS.md:5"]],
    ["See `src/gone.ts`. <!-- agentlint-disable-line dead-reference -->\n", []],
    [`${DEAD}\n<!-- agentlint-disable-file f5 -->\n`, []],
    [`<!-- agentlint-disable F5 -->\n${DEAD}<!-- agentlint-enable -->\n${DEAD}`, ["F5 AGENTS.md:4"]],
    [`# agentlint-disable-file F5\n\n\`<!-- agentlint-disable-file F5 -->\`\n\n${DEAD}`, ["F5 AGENTS.md:5"]],
    ["<!-- agentlint-disable-next-line F5 -->\nSee `src/main.ts`.\n", ["X2 AGENTS.md:1"]],
    ["<!-- agentlint-disable-next-line W12 -->\nSee `src/main.ts`.\n", []],
  ])("%j", async (text, expected) => {
    expect(places(await check({ dir: project({ "AGENTS.md": text }), only: ["F5", "X2"] }))).toEqual(expected);
  });

  test("works in YAML, lifts the score and leaves the finding out of SARIF", () => {
    const dir = project({ ".github/workflows/ci.yml": workflow(["uses: acme/tool@v1 # agentlint-disable-line S2"]) });
    const [sarif] = JSON.parse(agentlint(["check", dir, "--only", "S2", "--format", "sarif"]).stdout).runs;
    expect(sarif).toMatchObject({ results: [], properties: { score: 100 } });
  });
});

describe("a baseline", () => {
  const gate = (dir, ...args) =>
    agentlint(["check", "--baseline", "known.json", "--fail-on", "error", "--format", "json", ...args], { cwd: dir });

  test("survives moved lines, and only the new repeat fails", () => {
    const dir = project({ "AGENTS.md": DEAD });
    expect(gate(dir)).toMatchObject({ status: 2, stderr: expect.stringContaining("--update-baseline") });
    expect(gate(dir, "--update-baseline").status).toBe(0);
    write(dir, { "AGENTS.md": `# Shop\n\nBe brief.\n\n${DEAD}` });
    expect(gate(dir).status).toBe(0);
    write(dir, { "AGENTS.md": `Read [this](src/gone.ts) first.\n\n${DEAD}` });
    const { status, stdout } = gate(dir, "--only", "F5");
    expect([status, places(JSON.parse(stdout)), JSON.parse(stdout).omitted]).toEqual([
      1,
      ["F5 AGENTS.md:1"],
      { baseline: 1 },
    ]);
  });

  test("keeps the entries of rules that did not run", () => {
    const dir = project({ "AGENTS.md": DEAD });
    gate(dir, "--update-baseline");
    const before = readFileSync(join(dir, "known.json"), "utf8");
    gate(dir, "--update-baseline", "--only", "S4");
    expect(readFileSync(join(dir, "known.json"), "utf8")).toBe(before);
  });
});

describe("--changed", () => {
  const FILES = {
    "AGENTS.md": `${DEAD}\nRates are in \`rates.ts\`.\n\nRun \`npm run lint\`.\n`,
    "src/rates.ts": "export {};\n",
    "package.json": { scripts: { lint: "eslint" } },
  };
  const caused = async (dir, base) => places(await check({ dir, changed: true, base }));

  test("reports nothing for no change, and what a deletion or edit breaks elsewhere", async () => {
    const dir = project(FILES);
    expect(await caused(dir)).toEqual([]);
    write(dir, { "src/rates.ts": null, "package.json": { scripts: {} } });
    expect(await caused(dir)).toEqual(expect.arrayContaining(["F5 AGENTS.md:3", "W12 AGENTS.md:5"]));
    expect(await caused(dir)).not.toContain("F5 AGENTS.md:1");
  });

  test("compares with where the branch began, follows a renamed file and sees an untracked one", async () => {
    const dir = project({ ...FILES, "web/AGENTS.md": DEAD });
    git(dir, "checkout", "-qb", "work");
    commit(dir, { files: { web: null, "site/AGENTS.md": DEAD } });
    write(dir, { "api/AGENTS.md": "Read `docs/none.md`.\n" });
    expect(await caused(dir, "main")).toEqual(["F5 api/AGENTS.md:1"]);
    await expect(caused(dir, "nowhere")).rejects.toThrow('git knows no commit "nowhere"');
  });

  test("runs no content filter of the repository", async () => {
    const dir = project({ ...FILES, ".gitattributes": "*.md filter=mark\n" });
    git(dir, "config", "filter.mark.clean", "touch ran; cat");
    write(dir, { "AGENTS.md": FILES["AGENTS.md"].replace("gone", "lost") });
    expect(await caused(dir)).toEqual(["F5 AGENTS.md:1"]);
    expect(existsSync(join(dir, "ran"))).toBe(false);
  });
});

describe("a project's own rules", () => {
  test("forbid and require patterns", async () => {
    const customRules = [
      {
        name: "no-log",
        files: ["src/**"],
        forbid: "console\\.log",
        message: "Do not print.",
        remedy: "Use the logger.",
      },
      {
        name: "licence",
        files: ["*.ts"],
        exclude: ["main.ts"],
        require: "^// MIT",
        message: "No licence.",
        severity: "note",
      },
    ];
    const report = await check({
      dir: project({ [CONFIG]: { customRules }, "src/a.ts": "\n  console.log(1);\n" }),
      only: ["custom/no-log", "custom/licence"],
    });
    expect(report.findings).toMatchObject([
      { rule: "custom/licence", file: "src/a.ts", severity: "note" },
      { rule: "custom/no-log", line: 2, column: 3, severity: "error", help: "Use the logger." },
    ]);
  });

  test("a plugin runs only when it is named", () => {
    const plugin = `export default { name: "short", title: "Short", remedy: "Cut it.", check({ instructionFiles, markdown, report }) {
      for (const file of instructionFiles) report({ file, ...markdown(file).children[1].position.start, message: "Too long." });
    } };`;
    const dir = project({ "rules.mjs": plugin, "AGENTS.md": "# Shop\n\nBe brief.\n" });
    const found = (...args) =>
      places(JSON.parse(agentlint(["check", "--format", "json", ...args], { cwd: dir }).stdout));
    expect(found("--plugin", "rules.mjs")).toContain("custom/short AGENTS.md:3");
    expect(found()).not.toContain("custom/short AGENTS.md:3");
  });

  test("one that throws is an error, and a malformed one is refused", async () => {
    const rule = defineRule({ name: "bad", title: "t", remedy: "r", check: () => JSON.parse("{") });
    expect((await check({ dir: project({}), customRules: [rule], only: ["custom/bad"] })).checks[0].status).toBe(
      "error",
    );
    expect(() => defineRule({ ...rule, name: "Bad Name" })).toThrow("needs a `name`");
  });
});

describe("a baseline goes on matching when a message is reworded", () => {
  const STORIES = [1, 2].map((id) => ({ id: `US-${id}`, title: "Lend", passes: false, dependsOn: [`US-${3 - id}`] }));
  const writePlugin = (dir, ...reports) =>
    write(dir, {
      "rule.mjs": `export default { name: "own", title: "T", remedy: "R", check({ report }) { ${JSON.stringify(reports)}.forEach(report); } };`,
    });
  const listNew = (dir, ...args) => {
    const flags = ["--only", "P2,custom/own", "--plugin", "rule.mjs", "--baseline", "known.json", "--format", "json"];
    return JSON.parse(agentlint(["check", ...flags, ...args], { cwd: dir }).stdout).findings.map(
      ({ message }) => message,
    );
  };

  test("in a rule of ours that names no subject", () => {
    const dir = writePlugin(repository({ "tasks/prd.json": { name: "Loans", userStories: STORIES } }));
    listNew(dir, "--update-baseline");
    const { version, findings } = JSON.parse(readFileSync(join(dir, "known.json"), "utf8"));
    expect(findings).toMatchObject([{ rule: "P2", subject: expect.stringContaining("cycle") }]);
    write(dir, { "known.json": { version, findings: [{ ...findings[0], subject: "As it was once worded." }] } });
    expect(listNew(dir)).toEqual([]);
  });

  test("in a plugin's, but not for another line, one more finding or another subject", () => {
    const dir = repository({ "a.md": "One.\nTwo.\nThree.\n" });
    const at = (line, message, subject) => ({ file: "a.md", line, message, subject });
    listNew(writePlugin(dir, at(1, "Old"), at(3, "Old", "three")), "--update-baseline");
    expect(listNew(writePlugin(dir, at(1, "New"), at(3, "New", "three")))).toEqual([]);
    expect(listNew(writePlugin(dir, at(2, "Elsewhere"), at(3, "Other", "3")))).toEqual(["Elsewhere", "Other"]);
    expect(listNew(writePlugin(dir, at(1, "Added"), at(1, "Old")))).toEqual(["Added"]);
  });
});
