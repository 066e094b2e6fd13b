import { describe, expect, test } from "vitest";
import { folder, git, repository, run, TOKEN, workflow, write } from "../support/repository.js";

const CI = ".github/workflows/ci.yml";
const PASSWORD = ["k8Fj2", "LmQ9x", "Vb4Rt7Zp"].join("");
const severities = async (id, files) => (await run(id, files)).findings.map(({ severity }) => severity);

describe("S1", () => {
  test.each([
    [".env*\n", []],
    ["*.env\n.env.*\n", []],
    [".env\n", ["note"]],
    [".env*\n!.env\n", ["warning"]],
    [".env/\n", ["warning"]],
    [".envrc\n", ["warning"]],
  ])("with %j in .gitignore gives %j", async (rules, expected) => {
    expect(await severities("S1", { ".gitignore": rules, ".env.example": "PORT=\n" })).toEqual(expected);
  });

  test("a tracked file is an error only if it holds a secret", async () => {
    const ignore = { ".gitignore": ".env.*\n" };
    expect(await severities("S1", { ...ignore, ".env": `PORT=3000\nDB_PASSWORD=${PASSWORD}\n` })).toEqual(["error"]);
    expect(await severities("S1", { ...ignore, ".env": "PORT=3000\nAPI_KEY=your-key-here\n" })).toEqual([]);
  });

  test("a variant lying about unignored is a warning", async () => {
    const dir = write(repository({ ".gitignore": ".env\n.env.local\n" }), { "api/.env.staging": "PORT=1\n" });
    expect((await run("S1", dir)).subjects).toEqual(["api/.env.staging"]);
  });
});

test("S2 tells first parties from third, and leaves local and pinned actions alone", async () => {
  const steps = [
    "uses: actions/checkout@v4",
    "uses: acme/a@main",
    "uses: ./local",
    `uses: acme/b@${"a".repeat(40)}`,
    "run: 'echo uses: acme/c@v1'",
  ];
  expect(await severities("S2", { [CI]: workflow(steps) })).toEqual(["note", "warning"]);
});

test("S2 does not take the owner's own actions for a third party's", async () => {
  const dir = repository({ [CI]: workflow(["uses: Acme/a@main", "uses: other/a@main"]) });
  git(dir, "remote", "add", "origin", "git@github.com:acme/tally.git");
  expect(await severities("S2", dir)).toEqual(["note", "warning"]);
});

test.each([
  [{ [CI]: workflow(["uses: gitleaks/gitleaks-action@v2"]) }, "pass"],
  [{ ".pre-commit-config.yaml": "repos:\n- repo: https://example.com/x\n  hooks:\n  - id: detect-secrets\n" }, "pass"],
  [{ [CI]: workflow(["run: echo gitleaks # gitleaks"]) }, "fail"],
])("S3 on %j is a %s", async (files, status) => {
  expect((await run("S3", files)).status).toBe(status);
});

test("S5 accepts a write permission in a workflow of one job", async () => {
  expect((await run("S5", { [CI]: `permissions:\n  contents: write\n${workflow(["run: git push"])}` })).status).toBe(
    "pass",
  );
});

describe("S6", () => {
  const KEY = `${["-----BEGIN", "PRIVATE KEY-----"].join(" ")}\nMIIEvQIBADANBgkqhkiG9w0BAQEFAASCBKcwggSjAgEAAoIBAQC7VJTUt9Us8cKj\n`;

  test.each([
    ["a token in source", { "src/a.js": `const token = "${TOKEN}";\n` }, ["error"]],
    ["a token in a fixture", { "test/fixtures/a.json": `"${TOKEN}"\n` }, ["note"]],
    ["a private key", { "deploy/id_rsa": KEY }, ["error"]],
    ["a private key in seed data", { "db/seeds.rb": KEY }, ["note"]],
    ["a database password", { "a.py": `URL = "postgres://app:${PASSWORD}@db.acme.net/app"\n` }, ["error"]],
    ["a local database password", { "a.py": `URL = "postgres://app:${PASSWORD}@localhost/app"\n` }, []],
    ["a value in MCP configuration", { ".cursor/mcp.json": { env: { ACME_API_KEY: PASSWORD } } }, ["error"]],
    ["UTF-16 instructions", { "AGENTS.md": Buffer.from(`\ufeffUse ${TOKEN}\n`, "utf16le") }, ["error"]],
    [
      "placeholders",
      { "a.md": `ghp_${"x".repeat(36)} AKIAIOSFODNN7EXAMPLE sk-ant-your-api-key-goes-here-1234567890\n` },
      [],
    ],
    ["a fenced example", { "AGENTS.md": "```js\npassword: 'test123'\n```\n" }, []],
  ])("on %s", async (_, files, expected) => {
    expect(await severities("S6", files)).toEqual(expected);
    expect(await severities("S6", folder(files))).toEqual(expected);
  });

  test("an ignored file is not searched", async () => {
    expect(await severities("S6", { ".gitignore": ".env\n", ".env": `TOKEN=${TOKEN}\n` })).toEqual([]);
  });
});

test.each([
  ["a.json", '"C:\\\\Users\\\\kim\\\\tally"', 1],
  ["a.py", 'open("/home/kim/projects/tally/a.csv")', 1],
  ["a.js", 'route("/home/feed/"); import "./pages/home/kim/a";', 0],
  ["compose.yml", "image: app\nvolumes:\n  - data:/home/tally/.cache", 0],
  ["AGENTS.md", "Clone into /Users/you/tally or /home/node/app.", 0],
])("S7 on %s with %j finds %i", async (path, text, faults) => {
  expect((await run("S7", { [path]: text })).measured).toBe(faults);
});

test.each([
  ["labelling", ["uses: actions/labeler@v5"], "", ["note"]],
  ["the base branch's code", ["uses: actions/checkout@v4", "run: npm ci"], "", ["note"]],
  ["gh pr checkout", ["run: gh pr checkout 1", "run: make"], "", ["error"]],
  ["an approval", ["run: gh pr checkout 1", "run: make"], "environment: review", ["note"]],
])("S8 with %s", async (_, steps, job, expected) => {
  expect(await severities("S8", { [CI]: workflow(steps, { on: "[pull_request_target]", job }) })).toEqual(expected);
});

test("S9 gives one masked finding", async () => {
  const { findings } = await run(
    "S9",
    repository({ a: "1" }, { email: "first.last@gmail.com" }, { email: "second@outlook.com" }),
  );
  expect(findings).toHaveLength(1);
  expect(JSON.stringify(findings)).not.toMatch(/first\.last|second@/);
});
