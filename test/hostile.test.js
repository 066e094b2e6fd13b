import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, chmodSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { HOSTILE_CASES, plant, SMALL_HEAP } from "../scripts/bench/hostile-cases.js";
import { agentlint, executable, spec } from "./support/command.js";
import { folder, git, linkTo, repository, TOKEN, write } from "./support/repository.js";

const IS_WINDOWS = process.platform === "win32";
const PROGRAMS = { agentlint, spec };
const PLAN = {
  name: "Shop",
  userStories: [{ id: "US-1", title: "Pay", acceptanceCriteria: ["It pays"], passes: false }],
};
const PRD = "# Shop\n\n### US-001: Pay\n\n- [ ] It pays\n";

test.for(Object.keys(HOSTILE_CASES))("%s, in a heap of 256 MB", (name, { skip }) => {
  const hostile = HOSTILE_CASES[name]();
  // macOS refuses a name that is not UTF-8.
  skip((hostile.needsPosix && IS_WINDOWS) || (name.includes("UTF-8") && process.platform !== "linux"));
  const cwd = folder();
  plant(cwd, hostile);
  const [program, ...args] = hostile.command ?? ["agentlint", "check", "--verbose"];
  const { status, stdout, stderr } = PROGRAMS[program](args, {
    cwd,
    env: { NODE_OPTIONS: SMALL_HEAP },
    timeout: 50_000,
  });
  expect({
    status,
    stderr: stderr.match(/internal error.*|The rule failed(?!: its pattern|.*named pipe).*/)?.[0],
  }).toEqual({
    status: hostile.exitCode ?? 0,
  });
  expect(hostile.says.test(stdout + stderr), (stdout + stderr).slice(0, 600)).toBe(true);
});

test.skipIf(IS_WINDOWS)("no command runs a program that the repository's git configuration names", () => {
  const cwd = repository(
    {
      "AGENTS.md": "See `src/old.js` and `src/a.js`.\n",
      "src/a.js": "a\n",
      "src/old.js": "b\n",
      ".gitattributes": "* filter=x diff=x\n",
      "prd.json": PLAN,
      "prd.md": PRD,
    },
    { files: { "src/old.js": null } },
  );
  const trap = join(folder({ "trap.sh": '#!/bin/sh\necho "$@" >> "$0.ran"\ncat\n' }), "trap.sh");
  chmodSync(trap, 0o755);
  const keys = [
    "core.fsmonitor",
    "core.pager",
    "core.editor",
    "core.sshCommand",
    "core.askPass",
    "core.alternateRefsCommand",
    "pager.log",
    "pager.status",
  ];
  const more = [
    "diff.external",
    "diff.x.command",
    "diff.x.textconv",
    "filter.x.clean",
    "filter.x.smudge",
    "filter.x.process",
    "gpg.program",
    "credential.helper",
  ];
  for (const key of [...keys, ...more]) git(cwd, "config", key, trap);
  appendFileSync(
    join(cwd, ".git", "config"),
    `[log]\nshowSignature = true\n[core]\nworktree = /\n[grep]\npatternType = fixed\n[format]\npretty = %G?\n`,
  );
  write(cwd, {
    "src/a.js": "c\n",
    ".git/hooks/post-index-change": linkTo(trap),
    ".git/hooks/reference-transaction": linkTo(trap),
  });
  const runs = [
    ...[
      ["check"],
      ["check", "--changed"],
      ["context"],
      ["doctor"],
      ["fix", "--dry-run"],
      ["setup", "--dry-run", "--lang", "node"],
      ["hook", "stop"],
      ["hook", "session-start"],
    ].map((args) => agentlint(args, { cwd, input: "{}" })),
    ...[["lint"], ["convert", "prd.md", "-o", "-"], ["prompt", "--review"], ["verify", "US-1", "--dry-run"]].map(
      (args) => spec(args, { cwd }),
    ),
  ];
  expect(runs[0].stdout).toMatch(/src\/old.js` does not exist; commit/);
  expect(runs.filter(({ status }) => status > 1).map(({ stderr }) => stderr)).toEqual([]);
  expect(existsSync(`${trap}.ran`) && readFileSync(`${trap}.ran`, "utf8")).toBe(false);
});

test("no command reads a plan or a PRD through a link that leaves the repository", () => {
  const outside = folder({
    "prd.md": PRD.replace("Pay", "Private"),
    "prd.json": JSON.stringify(PLAN).replace("Pay", "Private"),
  });
  const cwd = repository({ "prd.md": linkTo(join(outside, "prd.md")), "prd.json": linkTo(join(outside, "prd.json")) });
  for (const args of [["convert", "prd.md", "-o", "-"], ["lint", "prd.json"], ["lint"], ["status"], ["next"]])
    expect(spec(args, { cwd })).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining("link that leaves"),
    });
  expect(spec(["convert", join(outside, "prd.md"), "-o", "-"], { cwd }).stdout).toContain("Private");
});

test("reading commands open no connection and write nothing", () => {
  const cwd = repository({
    "AGENTS.md": "See [docs](https://example.com/a) and `src/gone.js`.\n",
    "prd.json": PLAN,
    "prd.md": PRD,
    "src/a.js": "",
  });
  const guard = join(
    folder({ "guard.cjs": 'require("node:net").Socket.prototype.connect = () => process.exit(99);' }),
    "guard.cjs",
  );
  const options = { cwd, env: { NODE_OPTIONS: `--require ${JSON.stringify(guard)}` } };
  const runs = [
    agentlint(["check"], options),
    agentlint(["context"], options),
    spec(["lint"], options),
    spec(["convert", "prd.md", "-o", "-"], options),
  ];
  expect(runs.map(({ status }) => status)).toEqual([0, 0, 0, 0]);
  expect(git(cwd, "status", "--porcelain", "--ignored")).toBe("");
});

describe("text from a repository stays text, and its secrets stay masked", () => {
  const ODD = `<img src=x>\u001b[2J\u001b]0;t\u0007\u009b1m\u202e${TOKEN}`;
  const name = IS_WINDOWS ? "odd" : ODD.replace(TOKEN, "");
  const story = {
    id: `US-1${ODD}`,
    title: ODD,
    acceptanceCriteria: [`Works well ${ODD}`, `Run: \`git ${ODD}\``],
    dependsOn: [ODD],
    passes: false,
    [ODD]: 1,
  };
  const files = {
    [`${name}/AGENTS.md`]: `See \`src/gone.js\` ${ODD} @${ODD}.md\n\n[a](docs/${encodeURIComponent(ODD)}.md)\n`,
    "AGENTS.md": `Run \`npm run '${ODD}'\`. See \`src/gone.js\`. ${ODD}\n`,
    "src/a.js": "",
    "package.json": { name: ODD, scripts: { test: ODD } },
    ".claude/settings.json": { hooks: { [ODD]: [] }, permissions: { allow: [ODD], defaultMode: ODD } },
    ".claude/rules/a.md": `---\npaths: ${JSON.stringify(ODD)}\n---\nText here.\n`,
    ".mcp.json": { mcpServers: { [ODD]: { url: ODD } } },
    ".github/workflows/a.yml": {
      on: "push",
      jobs: { [ODD]: { "continue-on-error": true, steps: [{ uses: `a/${ODD}@v1` }, { run: "npm test" }] } },
    },
    "agentlint.config.json": {
      customRules: [{ name: "own", files: ["AGENTS.md"], forbid: "See", message: ODD, remedy: ODD }],
    },
    "prd.json": { name: ODD, userStories: [story, { id: "US-2", title: ODD, passes: false }] },
    "prd.md": `# Shop\n\n## ${ODD}\n\nText\n\n### US-001: Pay\n\n**Depends on:** ${ODD}\n\n- [ ] It pays\n`,
  };

  test.each([
    ...["terminal", "md", "html", "github", "json", "jsonl", "sarif"].map((format) => [
      "agentlint",
      "check",
      "--verbose",
      "--format",
      format,
    ]),
    ["agentlint", "context", name],
    ["agentlint", "context", name, "--format", "json"],
    ["agentlint", "fix", "--dry-run", "--unsafe"],
    ["agentlint", "setup", "--dry-run"],
    ["agentlint", "hook", "session-start"],
    ["spec", "lint", "--verbose"],
    ["spec", "status"],
    ["spec", "status", "--format", "mermaid"],
    ["spec", "status", "--format", "json"],
    ["spec", "next"],
    ["spec", "verify", story.id, "--dry-run"],
    ["spec", "convert", "prd.md", "--to", "v2"],
    ["spec", "convert", "prd.json", "--to", "v2"],
  ])("case %#: %s %s", (program, ...args) => {
    const { stdout, stderr } = PROGRAMS[program](args, { cwd: repository(files), input: "" });
    const output = stdout + stderr;
    expect(output).toContain("img src");
    expect(output.match(/.{0,40}(?:[^\P{Cc}\n]|\u202e|internal error).{0,20}/u)?.[0]).toBeUndefined();
    expect(output.match(new RegExp(`.{0,60}${TOKEN}`))?.[0]).toBeUndefined();
    if (args.includes("html") || args.includes("mermaid")) expect(output).not.toContain("<img");
  });
});

test.each([
  ["agentlint", "check", "--verbose"],
  ["agentlint", "check", "--format", "sarif", "--fail-on", "note"],
  ["agentlint", "--help"],
  ["agentlint", "explain"],
  ["spec", "status"],
  ["spec", "convert", "prd.md", "-o", "-"],
])("%s %s ends as usual when both of its outputs are closed", async (program, ...args) => {
  const cwd = repository({ "prd.json": PLAN, "prd.md": PRD });
  const child = spawn(process.execPath, [executable(program), ...args], { cwd });
  child.stdout.destroy();
  child.stderr.destroy();
  expect((await once(child, "close"))[0]).toBe(args.includes("--fail-on") ? 1 : 0);
});
