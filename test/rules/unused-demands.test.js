import { expect, test } from "vitest";
import { run, scripts } from "../support/repository.js";

const PYTEST = { "tests/test_tax.py": "def test_rate():\n    assert 1\n" };
const JEST = { "tax.test.js": 'test("rate", () => {});\n' };
const CRATE = { "Cargo.toml": "", "src/lib.rs": "#[test]\nfn rate() {}\n" };
const saying = (text) => ({ "AGENTS.md": `${text}\n` });
const hook = (command, rest) => ({
  ".claude/settings.json": { hooks: { Stop: [{ hooks: [{ type: "command", command, ...rest }] }] } },
  "hooks/note.py": "print(1)\n",
});

test.each([
  ["W1", "pixi's tasks", { ...PYTEST, ...saying("Run `pixi run test`.") }, "pass"],
  ["W1", "a Windows interpreter", { ...PYTEST, ...saying("Run `venv\\Scripts\\python -m pytest`.") }, "pass"],
  ["W1", "a test command that builds", { ...CRATE, ...saying("Run `cargo test`.") }, "pass"],
  [
    "W1",
    "a guide that is referred to",
    { ...CRATE, ...saying("See CONTRIBUTING.md."), "CONTRIBUTING.md": "Run `cargo test`.\n" },
    "pass",
  ],
  ["W1", "tests without a command", { ...PYTEST, ...saying("Be brief.") }, "fail"],
  ["W1", "no tests", { "app.py": "", ...saying("Be brief.") }, "not-applicable"],
  ["W3", "a shell suite", { "main.c": "", "Test_scripts/sum.sh": "./sum || exit 1\n" }, "pass"],
  ["W3", "a generator's stub", { "a.test.js": 'test("queue", () => {\n  // expect(1);\n});\n' }, "fail"],
  [
    "W3",
    "skills and their scripts",
    { "pdf/SKILL.md": "Fill forms.\n", "pdf/fill.py": "", "setup.sh": "" },
    "not-applicable",
  ],
  ["W7", "no tests", { "app.py": "", ...saying("Be brief.") }, "not-applicable"],
  ["W8", "no tests", { "package.json": {}, "a.js": "" }, "not-applicable"],
  ["W8", "only Python's tests", { "package.json": {}, ...PYTEST }, "not-applicable"],
  ["W8", "a script for each tier", { "package.json": scripts({ "test:unit": "jest" }), ...JEST }, "not-applicable"],
  ["W8", "tests without a script", { "package.json": {}, ...JEST }, "fail"],
])("%s with %s", async (id, _, files, status) => expect((await run(id, files)).status).toBe(status));

test.each([
  ["uv run $CLAUDE_PROJECT_DIR/hooks/note.py", {}, []],
  ["python hooks\\note.py", {}, ["hooks\\note.py"]],
  ["python hooks\\note.py", { shell: "powershell" }, []],
])("H9 on %j with %j", async (command, rest, subjects) => {
  expect((await run("H9", hook(command, rest))).subjects).toEqual(subjects);
});

test("W13 reads a version in brackets", async () => {
  const files = { "go.mod": "module tally\n\ngo 1.25\n", ...saying("- Go (version 1.23 or later)") };
  expect((await run("W13", files)).subjects).toEqual(["Go version 1.23 or later"]);
});
