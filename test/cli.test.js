import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { agentlint, executable } from "./support/command.js";
import { FAULTY, SOUND } from "./support/projects.js";
import { commit, folder, git, repository } from "./support/repository.js";

const sound = repository(SOUND);
const faulty = repository(FAULTY);
const json = (...args) => JSON.parse(agentlint(["check", "--format", "json", ...args]).stdout);

test.each([
  [faulty, [], 0],
  [faulty, ["--fail-on", "error"], 1],
  [faulty, ["--fail-on", "error", "--skip", "f5"], 0],
  [sound, ["--fail-on", "warning"], 0],
  [sound, ["--fail-on", "note"], 1],
  [sound, ["--fail-below", "100"], 1],
  [sound, ["--fail-below", "100", "--only", "F1,F5"], 0],
])("gate %#: %s %j exits %i", (dir, flags, status) => {
  const result = agentlint(["check", dir, ...flags]);
  expect([result.status, result.stderr.includes("gate failed")]).toEqual([status, status === 1]);
  expect(result.stdout).toContain("Score:");
});

test.each([
  [["check", "no-such-folder"], "no-such-folder: it does not exist"],
  [["check", "README.md"], "is a file"],
  [["check", "--only", "F99"], 'unknown rule "F99"'],
  [["check", "--only", "F1", "--skip", "F1"], "no rule is left"],
  [["check", "--format", "xml"], "Allowed choices"],
  [["check", "--fail-below", "101"], "0 to 100"],
  [["check", "--fail-on", "fatal"], "Allowed choices"],
  [["check", "--format", "all"], "--output-dir"],
  [["check", "--output", "README.md/report"], "cannot write"],
  [["check", "--verbos"], "--verbose"],
  [["check", "a", "--project-dir", "b"], "one folder"],
  [["check", "src", "--all"], "no git repository"],
  [["explain", "dead-referense"], "did you mean dead-reference"],
  [["chek"], "check"],
])("%j exits 2 with one line", (args, cause) => {
  const { status, stdout, stderr } = agentlint(args, { cwd: sound });
  expect({ status, stdout, lines: stderr.trimEnd().split("\n") }).toEqual({
    status: 2,
    stdout: "",
    lines: [expect.stringContaining(cause)],
  });
});

test("--only takes ids, names and dimensions, and --skip removes from them", () => {
  const { checks } = json(sound, "--only", "f5,secret", "--only", "continuity", "--skip", "C1,C2,C3,C4");
  expect(checks.map(({ id }) => id)).toEqual(["F5", "C5", "C6", "S6"]);
});

test("--output writes the report and prints none", () => {
  const path = join(folder(), "new/report.json");
  expect(agentlint(["check", "--project-dir", faulty, "--format", "json", "--output", path]).stdout).toBe("");
  expect(JSON.parse(readFileSync(path, "utf8"))).toEqual(json(faulty));
});

test("a git hook's variables do not redirect the check", () => {
  const { stdout } = agentlint(["check", faulty, "--format", "json"], {
    env: { GIT_DIR: join(sound, ".git"), GIT_INDEX_FILE: "gone" },
  });
  expect(JSON.parse(stdout)).toEqual(json(faulty));
});

describe("--all", () => {
  const root = folder({ "notes/a.txt": "not a repository" });
  for (const [path, files] of [
    ["team/b", SOUND],
    ["a", FAULTY],
  ]) {
    git(root, "init", "-q", path);
    commit(join(root, path), { files });
  }

  test("reports each repository, by path", () => {
    expect(json("--all", "--projects-root", root)).toEqual({
      version: 1,
      projects: [
        { path: "a", ...json(faulty) },
        { path: "team/b", ...json(sound) },
      ],
    });
  });

  test("prints a table, shows no progress in a pipe, and names who failed the gate", () => {
    const { stdout, stderr, status } = agentlint(["check", root, "--all", "--fail-on", "error"]);
    expect(stdout).toMatch(/^a +\d+ +1 +1 +\d+.*\nteam\/b +\d+ +0 +0/m);
    expect([status, stderr]).toEqual([1, 'agentlint: a: gate failed: 1 finding at or above "error"\n']);
  });
});

test("explain lists the rules, and describes one with its examples and evidence", () => {
  expect(agentlint(["explain"]).stdout).toMatch(/Findability \(25%\)\n {2}F1 +warning .*H8 /s);
  expect(agentlint(["explain", "f5"]).stdout).toMatch(/^F5 dead-reference.*Remedy.*src\/router\.ts.*Evidence.*https:/s);
});

test("doctor says what it found, and what cannot be checked", () => {
  expect(agentlint(["doctor", sound]).stdout).toMatch(/ok +git .*full history.*Entry file +AGENTS\.md.*Codex/s);
  expect(agentlint(["doctor", folder()], { env: { PATH: folder() } })).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/note +git +not found/),
  });
});

test("--version prints the package's version", () => {
  expect(agentlint(["--version"]).stdout.trim()).toBe(JSON.parse(readFileSync("package.json", "utf8")).version);
});

test("a reader that closes the pipe causes no error", async () => {
  const child = spawn(process.execPath, [executable("agentlint"), "check", faulty, "--format", "sarif"]);
  child.stdout.destroy();
  const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, "close")]);
  expect([status, stderr.join("")]).toEqual([0, ""]);
});

test("the built library gives the command's report", async () => {
  const library = await import("../dist/index.js");
  expect(await library.check({ dir: faulty })).toEqual(json(faulty));
});

test("bytecode is used only by the Node release that compiled it", () => {
  const spy = `const vm = require("node:vm");
    vm.Script = class extends vm.Script {
      constructor(...args) { super(...args); console.error(this.cachedDataRejected === false); }
    };`;
  const usesBytecode = (preload) => {
    const cwd = folder({ "spy.cjs": preload });
    const { status, stderr } = agentlint(["--version"], { cwd, env: { NODE_OPTIONS: "--require ./spy.cjs" } });
    return [status, stderr.trim()];
  };
  expect(usesBytecode(spy)).toEqual([0, "true"]);
  expect(usesBytecode(`${spy} Object.defineProperty(process, "version", { value: "v20.0.0" });`)).toEqual([0, "false"]);
});
