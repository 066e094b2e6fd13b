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
  ["W1", "an unknown tool under its heading", { ...PYTEST, ...saying("## Tests\n\n```sh\nrig all\n```") }, "pass"],
  ["W1", "an unknown tool that names the job", { ...PYTEST, ...saying("Run `idf.py test`.") }, "pass"],
  [
    "W1",
    "a task that its comment explains",
    { ...CRATE, ...saying("```sh\nmise run all # lint and tests\n```") },
    "pass",
  ],
  [
    "W1",
    "a folder of tests in a command",
    { ...PYTEST, ...saying("```sh\nls tests\ntests/  unit tests\n```") },
    "fail",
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

const SYMFONY = "###> symfony/framework-bundle ###\nAPP_SECRET=9c1f7e52ab04d63e8f17c2b9a05d4e68\n";
const PNPM = { "package.json": scripts({ dev: "vite" }), "pnpm-lock.yaml": "lockfileVersion: '9.0'\n" };
const scopedTo = (...globs) => ({
  ".claude/rules/safe.md": `---\npaths: ${JSON.stringify(globs)}\n---\nValidate input.\n`,
  "src/config/app.ts": "",
});
const nestedBelow = (text) => ({ "CLAUDE.md": `${text}\n`, "api/AGENTS.md": "Validate every request.\n" });

test.each([
  ["H10", "an empty settings file", { ".claude/settings.json": "" }, ["note"]],
  ["H10", "a broken settings file", { ".claude/settings.json": "{" }, ["error"]],
  [
    "H1",
    "two events in the wrong style",
    { ".claude/settings.json": { hooks: { on_a: [], on_b: [] } } },
    ["error", "error"],
  ],
  [
    "S1",
    "Symfony's defaults",
    { "shop/.env": SYMFONY, "composer.json": '{ "require": { "symfony/dotenv": "7" } }' },
    ["note", "note"],
  ],
  ["W13", "a tool for every manager", { ...PNPM, ...saying("Packs npm, pnpm or Yarn.\n\nRun `yarn install`.") }, []],
  ["W13", "one wrong manager", { ...PNPM, ...saying("Run `yarn install`.") }, ["warning"]],

  ["F10", "a spare name anywhere", scopedTo("**/config/**", "**/auth/**"), []],
  ["F10", "a moved folder", scopedTo("**/config/**", "src/auth/**"), ["warning"]],
  ["F11", "a pointer to subfolders", nestedBelow("Read sub-directory `AGENTS.md` files on demand."), []],
  ["F11", "no pointer", nestedBelow("Keep amounts in cents."), ["warning"]],
  ["I7", "the end of a last line", { "api/CLAUDE.md": `${"Keep cents.\n".repeat(3333)}Round late.\n` }, ["note"]],
])("%s with %s", async (id, _, files, severities) => {
  expect((await run(id, files)).findings.map(({ severity }) => severity)).toEqual(severities);
});
