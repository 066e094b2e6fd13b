// Installs the working tree in each way that a user can, outside the checkout.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { PRD } from "../support/plans.js";
import { FAULTY } from "../support/projects.js";
import { README_COMMANDS } from "../support/readme.js";
import { commit, folder, git, repository, write } from "../support/repository.js";

const TSC = resolve("node_modules/typescript/bin/tsc");
const CONSUMER = `import { check, defineRule, InputError, type Report } from "agentlint";

const rule = defineRule({
  name: "first-block",
  title: "Names the first block",
  remedy: "None.",
  check({ markdown, report }) {
    report({ file: "AGENTS.md", message: markdown("AGENTS.md")?.children[0]?.type ?? "none" });
  },
});
const report: Report = await check({ dir: "project", only: ["F5", "custom/first-block"], customRules: [rule] });
// @ts-expect-error: the types must be real, and not \`any\`.
report.noSuchKey;
const isRefused = await check("missing").catch((error: unknown) => error instanceof InputError);
console.log(JSON.stringify([report.findings.map(({ message }) => message).sort(), isRefused]));
`;

function sh(command, cwd) {
  const { status, stdout, stderr } = spawnSync(command, { cwd, shell: true, encoding: "utf8" });
  expect(status, `${command}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

const clone = folder();

beforeAll(() => {
  const paths = git(".", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const path of paths.filter(existsSync)) cpSync(path, join(clone, path));
  git(clone, "init", "-q");
  commit(clone);
});

test("the README's first command builds a clone and checks it", () => {
  expect(sh(README_COMMANDS[0], clone)).toMatch(/Score: \d+\/100/);
});

describe.each([
  [
    "a tarball",
    () => {
      const destination = folder();
      sh(`npm pack --pack-destination "${destination}"`, clone);
      return join(destination, readdirSync(destination)[0]);
    },
  ],
  ["a git URL", () => `git+${pathToFileURL(clone)}`],
])("installed from %s", (_, source) => {
  const home = join(folder(), "my tools");

  beforeAll(() => {
    write(home, { "package.json": { private: true, type: "module" }, "consumer.ts": CONSUMER });
    sh(`npm install --no-audit --no-fund "${source()}"`, home);
    cpSync(repository({ ...FAULTY, "docs/prd.md": PRD }), join(home, "project"), { recursive: true });
  });
  const installed = (name, args) => sh(`"${join(home, "node_modules/.bin", name)}" ${args}`, join(home, "project"));

  test("agentlint checks a repository, and writes a page and a fix", () => {
    const { findings } = JSON.parse(installed("agentlint", "check --format json"));
    expect(findings).toContainEqual(expect.objectContaining({ rule: "F5", subject: "docs/setup.md" }));
    expect(installed("agentlint", "check --format html")).toContain("docs/setup.md");
    installed("agentlint", "setup");
    expect(existsSync(join(home, "project/SECURITY.md"))).toBe(true);
  });

  test("spec converts a PRD, and prompts for its first task", () => {
    installed("spec", "convert docs/prd.md");
    expect(JSON.parse(readFileSync(join(home, "project/tasks/prd.json"), "utf8")).userStories).toHaveLength(2);
    expect(installed("spec", "prompt")).toContain("Store the export format");
  });

  test("the library compiles under strict TypeScript, and runs", () => {
    sh(`node "${TSC}" --strict --module nodenext --target es2022 consumer.ts`, home);
    expect(JSON.parse(sh("node consumer.js", home))).toEqual([["`docs/setup.md` does not exist.", "heading"], true]);
  });

  test("the schemas are exported", () => {
    expect(sh(`node -p "require('agentlint/schemas/config.schema.json').type"`, home).trim()).toBe("object");
  });
});
