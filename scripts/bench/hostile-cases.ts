// Repositories made to hang, crash or exhaust a linter. The tests check what is said of each, and the benchmark how soon.
import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

type Content = string | object | ((path: string) => void);

export interface HostileCase {
  files: Record<string, Content>;
  /** The default is `agentlint check`. */
  command?: ["agentlint" | "spec", ...string[]];
  exitCode?: number;
  /** Something in its output, on either stream. */
  says: RegExp;
  needsPosix?: boolean;
}

export const SMALL_HEAP = "--max-old-space-size=256";

const makeLink = (target: string) => (path: string) => symlinkSync(target, path);
const makeFifo = (path: string): void => void execFileSync("mkfifo", [path]);
const fill = (unit: string, bytes = 500_000): string => unit.repeat(bytes / unit.length);

const ALIASES = Array.from({ length: 12 }, (_, level) => `l${level + 1}: &l${level + 1} [${`*l${level},`.repeat(9)}]`);
const ALIAS_BOMB = `l0: &l0 [x]\n${ALIASES.join("\n")}\n`;
const NESTED_STARS = `${"*a".repeat(30)}*b`;
const LONG_NAME = `${"a".repeat(120)}.js`;

/** Every case has this dead path, which shows that the other checks still ran. */
const ORDINARY = { "AGENTS.md": "Tax rules live in `src/gone.js`.\n", "src/kept.js": "export {};\n" };
const OTHERS_RAN = /src\/gone\.js` does not exist/;

const asInstructions = (text: string, says = OTHERS_RAN): HostileCase => ({ files: { "CLAUDE.md": text }, says });
const asPrd = (text: string, says: RegExp, exitCode = 2): HostileCase => ({
  files: { "prd.md": text },
  command: ["spec", "convert", "prd.md", "--gate", "npm test"],
  exitCode,
  says,
});
const buildStoryFiles = (criterion: string): string =>
  `# Shop\n\n### US-001: Pay\n\n**Acceptance Criteria:**\n- [ ] ${criterion}\n`;
const buildSettingsFiles = (settings: object): HostileCase => ({
  files: { ".claude/settings.json": settings },
  says: OTHERS_RAN,
});
const buildHookFiles = (matcher: string, command: string): HostileCase =>
  buildSettingsFiles({ hooks: { PreToolUse: [{ matcher, hooks: [{ type: "command", command }] }] } });

export const HOSTILE_CASES: Record<string, () => HostileCase> = {
  "a 20 MB instruction file": () => asInstructions(fill("Keep it short.\n", 20e6), /over the limit of 10 MiB/),
  "a 9 MB instruction file": () => asInstructions(fill("Keep it short.\n", 9e6), /over the limit of 512 KiB/),
  "a 20 MB PRD": () => asPrd(fill("Keep it short.\n", 20e6), /over the limit/),
  "20,000 nested quotes": () => asInstructions(`${">".repeat(20_000)} a\n`, /limit of 64 levels/),
  "20,000 nested quotes in a PRD": () => asPrd(`${"> ".repeat(20_000)}a\n`, /limit of 64 levels/),
  "50,000 brackets": () => asInstructions(`See ${"[".repeat(50_000)}\n`, /limit of 64 levels/),
  "50,000 brackets on as many lines": () => asInstructions(`See ${"[\n".repeat(50_000)}${"]\n".repeat(50_000)}`),
  "50,000 brackets in JSON and YAML": () => ({
    files: { ".claude/settings.json": "[".repeat(50_000), ".github/workflows/a.yml": `a: ${"[".repeat(50_000)}` },
    says: /limit of 64 levels/,
  }),
  "50,000 levels of emphasis": () =>
    asInstructions(`See ${"*".repeat(100_000)}a${"*".repeat(100_000)}\n`, /limit of 64 levels/),
  "links that never close": () => asInstructions(`See ${fill("[a](")}\n`),
  "a list of 50,000 items": () => asInstructions(fill("- An item\n")),
  "one line of 20,000 dead paths": () => asInstructions(`See ${"`src/a/b.js` ".repeat(20_000)}\n`, /does not exist/),
  "one word in a code block": () => asInstructions(`\`\`\`\n${fill("a")}\n\`\`\`\n`),
  "an alias bomb in every YAML file": () => ({
    files: {
      ".github/workflows/a.yml": `${ALIAS_BOMB}on: *l12\njobs: {a: {steps: *l12, env: *l12}}\n`,
      ".claude/skills/a/SKILL.md": `---\n${ALIAS_BOMB}name: a\ndescription: *l12\nallowed-tools: *l12\n---\nText.\n`,
      ".pre-commit-config.yaml": `${ALIAS_BOMB}repos: *l12\n`,
      "lefthook.yml": `${ALIAS_BOMB}pre-commit: *l12\n`,
      "checks.yaml": `${ALIAS_BOMB}checks: *l12\n`,
      "ralph.yml": `${ALIAS_BOMB}hats: {a: {triggers: *l12}}\n`,
    },
    says: OTHERS_RAN,
  }),
  "an alias bomb as configuration": () => ({
    files: { "c.yaml": `${ALIAS_BOMB}exclude: *l12\n` },
    command: ["agentlint", "check", "--config", "c.yaml"],
    exitCode: 2,
    says: /aliases/,
  }),
  "an alias bomb as answers": () => ({
    files: { "a.yaml": `${ALIAS_BOMB}tasks: *l12\n` },
    command: ["spec", "new", "--answers", "a.yaml"],
    exitCode: 2,
    says: /a\.yaml/,
  }),
  "link loops": () => ({
    files: {
      "CLAUDE.md": makeLink("GEMINI.md"),
      "GEMINI.md": makeLink("CLAUDE.md"),
      ".claude/rules": makeLink("../.claude"),
      self: makeLink("."),
    },
    says: /link in a loop/,
    needsPosix: true,
  }),
  "a FIFO that git would read": () => ({
    files: { "src/.gitignore": makeFifo },
    says: /gitignore is a named pipe/,
    needsPosix: true,
  }),
  "a FIFO for every file": () => ({
    files: Object.fromEntries(["CLAUDE.md", "prd.json", "package.json", "docs/a.md"].map((path) => [path, makeFifo])),
    says: /CLAUDE.md is not a regular file/,
    needsPosix: true,
  }),
  "a FIFO as a PRD": () => ({ ...asPrd("", /not a regular file/), files: { "prd.md": makeFifo }, needsPosix: true }),
  "a FIFO in git's folder": () => ({
    files: { ".git/info/grafts": makeFifo, ".git/shallow": makeFifo },
    says: /is a named pipe/,
    needsPosix: true,
  }),
  "import cycles": () => ({
    files: { "CLAUDE.md": "@a.md @CLAUDE.md\n", "a.md": "@b.md @a.md\n", "b.md": "@a.md @CLAUDE.md\n" },
    says: /F7/,
  }),
  "odd file names": () => ({
    files: Object.fromEntries(
      ["-rf", "a\nb", "a\\b", ":(top)", "*", '"q"', "\u001b[2J", "__proto__", "é ü", " ", "%s", "constructor"].flatMap(
        (name) => [
          [`${name}/AGENTS.md`, "See `src/gone2.js` and `src/kept.js`.\n"],
          [`docs/${name}.md`, "Notes.\n"],
        ],
      ),
    ),
    says: OTHERS_RAN,
    needsPosix: true,
  }),
  "a name that is not UTF-8": () => ({
    files: {
      x: (path: string) => writeFileSync(Buffer.concat([Buffer.from(path), Buffer.from([0xff, 0x2e, 0x6a, 0x73])]), ""),
    },
    says: OTHERS_RAN,
    needsPosix: true,
  }),
  "globs that backtrack": () => ({
    files: {
      [LONG_NAME]: "",
      "CLAUDE.md": `Edit \`${NESTED_STARS}\` and \`src/${"{a,b}".repeat(40)}.js\`.\n`,
      ".gitignore": `${NESTED_STARS}\n`,
      ".claude/rules/a.md": `---\npaths: ["${NESTED_STARS}", "(a+)+b", "${"{a,a}".repeat(60)}b"]\n---\nText here.\n`,
      "agentlint.config.json": { exclude: [NESTED_STARS, `${"**/".repeat(40)}b`] },
    },
    says: OTHERS_RAN,
  }),
  "a project's pattern that backtracks": () => ({
    files: {
      "a.txt": `${"a".repeat(60)}!`,
      "agentlint.config.json": { customRules: [{ name: "slow", files: ["*.txt"], forbid: "^(a+)+$", message: "No." }] },
    },
    says: /custom\/slow: .*limit of 2 seconds/,
  }),
  "a hook's matcher that backtracks": () => buildHookFiles(`^${"(\\w*)*".repeat(9)}!$`, "true"),
  "50,000 nested substitutions": () => buildHookFiles("Bash", `echo ${"$(".repeat(50_000)}`),
  "20,000 permission rules": () =>
    buildSettingsFiles({ permissions: { allow: Array.from({ length: 20_000 }, (_, index) => `Bash(a${index})`) } }),
  "a key that never starts": () => ({
    files: { "a.pem": `-----BEGIN PRIVATE KEY-----${"a: b: c".repeat(5000)}` },
    says: OTHERS_RAN,
  }),
  "a PRD of slashes": () => asPrd(fill("/", 200), /no user stories/),
  "a PRD of blank lines": () => asPrd(`# Shop${fill("\n")}Text\n`, /no user stories/),
  "a criterion of brackets": () => asPrd(buildStoryFiles(fill("(")), /1 task/, 0),
  "a criterion of 50,000 lines": () => asPrd(buildStoryFiles(fill("it works\n")), /1 task/, 0),
  "20,000 tasks": () => ({
    files: {
      "prd.json": {
        name: "Shop",
        userStories: Array.from({ length: 20_000 }, (_, index) => ({ id: `US-${index}`, title: "A", passes: false })),
      },
    },
    command: ["spec", "convert", "prd.json", "--to", "v2"],
    exitCode: 2,
    says: /limit of 10,000/,
  }),
};

/** Makes `folder` a repository of these files. Git is asked to track only those that it can. */
export function plant(folder: string, { files }: HostileCase): void {
  const askGit = (...args: string[]): unknown =>
    execFileSync("git", ["-c", "user.name=Dev", "-c", "user.email=dev@example.com", ...args], {
      cwd: folder,
      stdio: "pipe",
    });
  const write = (path: string, content: Content): void => {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    if (typeof content === "function") content(join(folder, path));
    else writeFileSync(join(folder, path), typeof content === "string" ? content : JSON.stringify(content));
  };
  const entries = Object.entries<Content>({ ...ORDINARY, ...files });
  askGit("init", "-q");
  for (const [path, content] of entries) if (content !== makeFifo) write(path, content);
  askGit("add", "--force", ".");
  askGit("commit", "-qm", "Start");
  for (const [path, content] of entries) if (content === makeFifo) write(path, content);
}
