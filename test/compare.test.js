import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fastGlob from "fast-glob";
import { expect, test } from "vitest";
import { commit, folder, git, write } from "./support/repository.js";

const compare = (...args) => spawnSync(process.execPath, ["scripts/run.js", "compare", ...args], { encoding: "utf8" });

function createInputs() {
  const dir = folder({ "prds/loans.md": "# Loans\n\n### US-001: Lend\n- [ ] It is lent\n\n### US-002: Return\n" });
  const checkout = write(join(dir, "tally"), { "AGENTS.md": "See [the guide](guide.md), and [more](more.md).\n" });
  git(checkout, "init", "-q");
  commit(checkout);
  return dir;
}

/** A build that sees other inputs than those given, and so has other results. */
function createOtherBuild() {
  const dir = folder();
  cpSync("dist", join(dir, "dist"), { recursive: true });
  const disguise = `const fs = require("fs"), read = fs.readFileSync;
    fs.readFileSync = (path, ...rest) => /\\.md$/.test(path)
      ? Buffer.from(read(path, "utf8").replace("more.md", "less.md").replace("Return", "Renew"))
      : read(path, ...rest);`;
  for (const path of fastGlob.sync("dist/*.cjs", { cwd: dir, absolute: true }))
    writeFileSync(path, readFileSync(path, "utf8").replace(/^#!.*/, disguise));
  return dir;
}

test("a build does not differ from itself", () => {
  expect(compare("--before", ".", "--fixes", createInputs())).toMatchObject({
    status: 0,
    stdout: "Compared 1 checkout and 1 document: no difference.\n",
  });
});

test("it prints the findings and tasks that came and went", () => {
  const { status, stdout } = compare("--before", ".", "--after", createOtherBuild(), createInputs());
  expect(status).toBe(1);
  expect(stdout).toMatch(/^ {2}- error F5 AGENTS.md:1 `more.md`.*\n(.*\n)* {2}\+ error F5 AGENTS.md:1 `less.md`/m);
  expect(stdout).toContain("  - task US-002 Return\n  + task US-002 Renew\n");
  expect(stdout).toMatch(/~ tasks\/prd.json\n +- +"title": "Return",\n +\+ +"title": "Renew",/);
  expect(stdout).toContain("Compared 1 checkout and 1 document: 2 differ.");
});

test("a checkout that neither build can check is no agreement", () => {
  const dir = write(createInputs(), { "tally/agentlint.config.json": "{" });
  expect(compare("--before", ".", join(dir, "tally"))).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("neither build gives a report"),
  });
});

test.each([
  [["--before", "no-such-commit", "docs"], "no-such-commit is neither"],
  [["--before", ".", "no-such-folder"], "no checkout or document at no-such-folder"],
  [["--to", "v3", "docs"], 'no plan format "v3"'],
])("%j is refused", (args, cause) => {
  expect(compare(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});
