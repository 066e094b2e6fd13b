import { describe, expect, test } from "vitest";
import { check } from "../../src/index.js";
import { repository, run, scripts } from "../support/repository.js";

const block = (command) => `\`\`\`sh\n${command}\n\`\`\`\n`;
const summarize = ({ findings }) => findings.map(({ severity, reason }) => `${severity} ${reason}`);
const judge = async (text, files, ...later) =>
  summarize(await run("W12", repository({ ...files, "AGENTS.md": text }, ...later)));

const APP = {
  "package.json": scripts({ test: "node --test", lint: "eslint ." }),
  "test/tax.test.js": "test('a', f);\n",
};
const WORKSPACE = {
  "package.json": scripts({ lint: "eslint ." }, { devDependencies: { "lint-staged": "15" } }),
  "web/package.json": scripts({ dev: "vite" }, { name: "web" }),
};
const makefile = (text) => ({ Makefile: `all:\n\t@true\n${text}\n` });
const justfile = (text) => ({ justfile: `all:\n  true\n${text}\n` });
const TASKS = "version: '3'\ntasks:\n  build: tsc\n";

describe("what the real tool may run is not called dead", () => {
  test.each([
    ["make config.h", makefile("%.h: %.in\n\tcp $< $@")],
    ["make test-api", makefile("test-%:\n\t@true")],
    ["make tool", { ...makefile(""), "tool.c": "" }],
    ["make lint", makefile("lint \\\n  test:\n\t@true")],
    ["make lint", makefile("$(call rules,lint)")],
    ["make lint", makefile("JOBS = a\nJOBS += lint\n$(JOBS):\n\t@true")],
    ["make lint", { ...makefile(""), GNUmakefile: "lint:\n\t@true\n" }],
    ["make lint", makefile("./lint:\n\t@true")],
    ["bun run pwd", { "package.json": {} }],
    ["bun run seed.js", { "seed.ts": "" }],
    ["make -I mk all", makefile("")],
    ["just --set mode fast all", justfile("")],
    ["just web/build", { "web/justfile": "build:\n  true\n" }],
    ["just deploy", justfile("deploy \\\n  to='dev':\n  true")],
    ["just deploy", justfile("mod deploy")],
    ["task --output prefixed build", { "Taskfile.yml": TASKS }],
    ["task build", { "taskfile.dist.yml": TASKS }],
    ["poetry run task lint", { "pyproject.toml": "" }],
    ["npm run dev --ws", WORKSPACE],
    ["npm run build --if-present", WORKSPACE],
    ["pnpm --filter web... build", WORKSPACE],
    ["pnpm lint-staged", WORKSPACE],
    ["pnpm run build", { "package.yaml": "scripts:\n  build: tsc\n" }],
    ["cd web && yarn run -T lint", WORKSPACE],
    ["yarn run some-binary", WORKSPACE],
    ["bun run scripts/seed.ts", { "scripts/seed.ts": "" }],
    ["bun run seed", { ...WORKSPACE, "seed.ts": "" }],
    ["composer test", { "composer.json": scripts({ "test:unit": "phpunit" }) }],
    ["uv run --project api scripts/seed.py", { "api/pyproject.toml": "", "scripts/seed.py": "" }],
    ["uv run --with-editable libs/tax.py scripts/seed.py", { "scripts/seed.py": "" }],
    ["make sure the build passes", makefile("")],
    ["curl -O https://example.com/setup.sh\nsh setup.sh", {}],
  ])("%j", async (command, files) => expect(await judge(block(command), files)).toEqual([]));
});

test.each([
  ["make -j 4 -s lint", makefile("define RULE\nlint:\nendef\nTEXT = lint: no"), "error no-task"],
  ["just --set mode fast lint", justfile("[private]\nhelp:\n  true"), "error no-task"],
  ["task --output prefixed lint", { "Taskfile.yml": TASKS }, "error no-task"],
  ["npm run build --ws", WORKSPACE, "error no-script"],
  ["npm lint", WORKSPACE, "error needs-run"],
  ["bun run scripts/seed.ts", { "scripts/load.ts": "" }, "error no-file"],
  ["npm run dev", WORKSPACE, "warning no-script"],
  ["yarn run build", {}, "warning no-manifest"],
  ["python tools/seed.py", {}, "warning no-file"],
])("`%s` is dead", async (command, files, verdict) => expect(await judge(block(command), files)).toEqual([verdict]));

test.each([
  ["an order", "Run `npm run docs`.", ["error no-script"]],
  ["a mention in passing", "The site that `npm run docs` serves is slow.", ["warning no-script"]],
  ["a layout's remark", "```\nsum.js  - adds (npm run sum)\n```", ["warning no-script"]],
  ["a table of commands", "| Job | Command |\n|-|-|\n| Serve | `bin/serve` |", ["error no-file"]],
  ["an earlier step's cd", "1. `cd web`\n2. `npm run dev`", []],
  ["a cd under a numbered heading", "## 1. Enter\n\n`cd web`\n\n## 2. Start\n\n`npm run dev`", []],
  ["another section's cd", "## Client\n\n`cd web`\n\n## Server\n\n`npm run dev`", ["warning no-script"]],
  ["another checkout", "1. `cd ../formulas`\n2. `just release`", []],
  ["quoted words", 'Write "pack it with `bin/pack v1`" in a skill.', []],
  ["advice on many stacks", "- `npm run build`, `mvn package`, `cargo build`\n- `python main.py`", []],
])("the text around a command: %s", async (_, text, verdicts) => {
  expect(await judge(`${text}\n`, { ...WORKSPACE, "bin/setup": "#!/bin/sh\n" })).toEqual(verdicts);
});

describe("a test runner's path", () => {
  const files = { ...APP, "go.mod": "module tally\n", "internal/tax/tax_test.go": "", "tests/test_tax.py": "" };
  test.each([
    ["go test ./internal/tax/... -run TestRate", 0],
    ["go test ./internal/books/sum", 1],
    ["pytest -v tests/test_books.py", 1],
    ["pytest --junitxml reports/all.xml tests/", 0],
    ["pytest tests/test_foo.py", 0],
    ["pytest tests/test_books.py::test_sum", 0],
    ["pytest tests/test_books.py  # a single file", 0],
    ["pytest tests/slow/test_books.py  # a single file", 1],
    ["docker compose exec web pytest app/tests/test_books.py", 0],
    ["npm test -- test/books.test.js", 1],
    ["npx jest st/tax.test.js", 0],
    ["npx vitest run books/sum", 0],
  ])("%j", async (command, count) => {
    expect(await judge(block(command), files)).toEqual(Array(count).fill("warning no-test-path"));
  });

  test("is an error once history shows it, even as a sample", async () => {
    const renamed = { files: { "test/tax.test.js": null, "test/rate.test.js": "" } };
    expect(await judge("One test: `npm test -- test/tax.test.js`\n", APP, renamed)).toEqual(["error no-test-path"]);
  });
});

describe("a command in a skill", () => {
  const project = { ...APP, "AGENTS.md": "Keep amounts in cents.\n" };
  const SKILL = ".claude/skills/ship/SKILL.md";
  const inSkill = async (command, files, ...later) =>
    summarize(await run("W12", repository({ ...project, ...files, [SKILL]: block(command) }, ...later)));

  test("may be meant for any project", async () => {
    expect(await inSkill("npm run build\npython scripts/seed.py\npytest tests/unit/test_a.py", {})).toEqual([]);
  });
  test("is reported when the script was there", async () => {
    const before = { "package.json": scripts({ build: "tsc" }) };
    expect(await inSkill("npm run build", before, { files: APP })).toEqual(["error no-script"]);
  });
  test("is reported when it is a near miss", async () => {
    expect(await inSkill("npm run lnit", {})).toEqual(["warning no-script"]);
  });
  test("is looked up in the skill's own folder", async () => {
    const own = { ".claude/skills/ship/scripts/tag.py": "" };
    expect(await inSkill("python scripts/tag.py", own)).toEqual([]);
    expect(await inSkill("python scripts/upload.py", own)).toEqual(["warning no-file"]);
  });
  test("of a plugin is its user's, unless it runs the plugin's files", async () => {
    const plugin = { ...project, ".claude-plugin/plugin.json": { name: "ship" } };
    const text = block("npm run lnit\nbash $CLAUDE_PLUGIN_ROOT/scripts/tag.sh");
    expect(summarize(await run("W12", { ...plugin, "commands/ship.md": text }))).toEqual(["warning no-file"]);
  });
});

test("a missing script is one finding for each line that names it, whichever rules meet it", async () => {
  const dir = repository({ ...APP, "AGENTS.md": "Run `npm run test:unit`.\n\nRun `npm run test:unit -- tax`.\n" });
  const { findings } = await check({ dir, only: ["W1", "W7", "W12"] });
  expect(findings).toMatchObject([
    { rule: "W12", line: 1 },
    { rule: "W12", line: 3 },
  ]);
});
