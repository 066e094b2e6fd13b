import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { check } from "../src/index.js";
import { runLint } from "./support/actionlint.js";
import { agentlint } from "./support/command.js";
import { commit, folder, git, repository, scripts, write } from "./support/repository.js";

const SOURCE = `acme/agentlint@${"a1".repeat(20)}`;
const README = { "README.md": "# Tally\n\nTally is a command-line tool that sums invoices.\n" };
const JS_TEST = 'import test from "node:test";\ntest("sums", () => assert.equal(sum(1, 2), 3));\n';
const PROJECTS = {
  ts: {
    "package.json": scripts({ test: "vitest run", lint: "eslint .", build: "tsc" }),
    "tsconfig.json": "{}",
    "pnpm-lock.yaml": "",
    "src/sum.test.ts": JS_TEST,
  },
  node: { "package.json": scripts({ test: "node --test" }), "package-lock.json": "{}", "test/sum.js": JS_TEST },
  python: {
    "pyproject.toml": '[project]\nname = "tally"\n[tool.ruff]\n[tool.pytest.ini_options]\n',
    "uv.lock": "",
    "tests/test_sum.py": "def test_sum():\n    assert total(1, 2) == 3\n",
  },
  go: {
    "go.mod": "module example.com/tally\n\ngo 1.22\n",
    "sum/sum_test.go": "package sum\n\nfunc TestSum(t *testing.T) { t.Log(Sum(1, 2)) }\n",
  },
  rust: {
    "Cargo.toml": '[package]\nname = "tally"\n',
    "src/lib.rs": "#[test]\nfn sums() { assert_eq!(sum(1, 2), 3); }\n",
  },
};
const text = (dir, path) => readFileSync(join(dir, path), "utf8");

test.each(Object.entries(PROJECTS))(
  "setup of a %s project leaves no error or warning, and valid workflows",
  async (language, files) => {
    const dir = repository({ ...README, ...files });
    const args = ["setup", dir, "--hooks", "--source", SOURCE, "--visibility", "public", "--no-install"];
    const before = await check(dir);
    expect(agentlint(args)).toMatchObject({ status: 0, stdout: expect.stringContaining(`Language: ${language}`) });
    const after = await check(dir);
    expect(after.findings.filter(({ severity }) => severity !== "note")).toEqual([]);
    expect(after.score).toBeGreaterThan(before.score);

    const names = readdirSync(join(dir, ".github/workflows"));
    expect(names).toHaveLength(4);
    for (const name of names) expect(await runLint(text(dir, `.github/workflows/${name}`), name)).toEqual([]);
    commit(dir);
    agentlint(args);
    expect(git(dir, "status", "--porcelain")).toBe("");
  },
);

test("it keeps what is there, merges the hooks, and says what it skipped", () => {
  const settings = { model: "opus", hooks: { Stop: [{ hooks: [{ type: "command", command: "date" }] }] } };
  const dir = folder({ ...PROJECTS.node, "SECURITY.md": "Mine.\n", ".claude/settings.json": settings });
  const { stdout } = agentlint(["setup", "--project-dir", dir, "--hooks", "--init-git", "--pkg-manager", "yarn"]);
  expect(stdout).toMatch(/agentlint workflow +skipped: .*--source/);
  expect([text(dir, "SECURITY.md"), existsSync(join(dir, ".git"))]).toEqual(["Mine.\n", true]);
  expect(text(dir, "AGENTS.md")).toContain("`yarn test`");
  expect(JSON.parse(text(dir, ".claude/settings.json"))).toMatchObject({
    model: "opus",
    hooks: { Stop: [settings.hooks.Stop[0], { hooks: [{ command: "agentlint hook stop" }] }] },
  });
});

test("broken settings stop it before anything is written", () => {
  const dir = repository({ ...PROJECTS.go, ".claude/settings.json": "{ nope" });
  expect(agentlint(["setup", dir, "--hooks"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("not valid JSON"),
  });
  expect(git(dir, "status", "--porcelain")).toBe("");
});

describe("the hooks", () => {
  const customRules = [{ name: "no-log", files: ["src/**"], forbid: "console.log", message: "Do not print." }];
  const FILES = {
    "AGENTS.md": "See `src/gone.ts` and `src/a.ts`.\n",
    "src/a.ts": "1\n",
    "src/b.ts": "1\n",
    "agentlint.config.json": { customRules },
  };
  const hook = (name, event) =>
    agentlint(["hook", name], {
      input: typeof event === "string" ? event : JSON.stringify(event),
      env: { CLAUDE_PROJECT_DIR: "", XDG_CACHE_HOME: "" },
    });

  test("a dead path that the configuration makes a warning is not pressed on the agent", () => {
    const files = { ...FILES, "agentlint.config.json": { rules: { F5: "warning" } } };
    expect(hook("session-start", { cwd: repository(files) })).toMatchObject({ status: 0, stdout: "" });
  });

  test("session-start gives the project's rules and open errors", () => {
    expect(hook("session-start", { cwd: repository(FILES) }).stdout).toMatch(
      /custom\/no-log: .*Do not print.*F5 AGENTS.md:1/s,
    );
  });

  test("stop blocks only on what the change caused, never twice in a row, and three times at most", () => {
    const event = { cwd: repository(FILES), session_id: "../../a" };
    expect(hook("stop", event)).toMatchObject({ status: 0, stdout: "" });
    write(event.cwd, { "src/a.ts": null });
    const { decision, reason } = JSON.parse(hook("stop", event).stdout);
    expect([decision, reason]).toEqual([
      "block",
      expect.stringMatching(/1 fault.*What: .*src\/a\.ts.*\nRule: F5.*\nFix: /s),
    ]);
    expect(hook("stop", { ...event, stop_hook_active: true }).stdout).toBe("");
    expect([1, 2, 3].map(() => hook("stop", event).stdout !== "")).toEqual([true, true, false]);
  });

  test.each([["{ nope"], [{ cwd: "/no/such/folder" }]])("stop lets the agent stop on %j", (event) => {
    expect(hook("stop", event)).toMatchObject({
      status: 0,
      stdout: "",
      stderr: expect.stringContaining("did nothing"),
    });
  });
});
