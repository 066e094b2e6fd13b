import fc from "fast-check";
import { expect, test } from "vitest";
import { check } from "../../src/index.js";
import { findSecrets } from "../../src/repo/secrets/credentials.js";
import { SourceText } from "../../src/text/source-text.js";
import secrets from "../../standards/secrets.json" with { type: "json" };
import { FAULTY } from "../support/projects.js";
import { folder, repository, run, write } from "../support/repository.js";
import { soup } from "../support/soup.js";

test("no text crashes a rule, and every finding lies within its file", async () => {
  const dir = folder(FAULTY);
  const settings = { hooks: { Stop: [{ hooks: [{ type: "command", command: "sh hook.sh" }] }] } };
  await fc.assert(
    fc.asyncProperty(soup, soup, async (text, script) => {
      const files = {
        "CLAUDE.md": text,
        ".claude/rules/a.md": `---\n${script}`,
        "hook.sh": script,
        Makefile: script,
        ".github/workflows/b.yml": text,
      };
      write(dir, {
        ...files,
        ".claude/settings.json": { ...settings, permissions: { allow: [`Bash(${script})`], deny: [`Read(${text})`] } },
      });
      const { checks, findings } = await check(dir);
      expect(checks.filter(({ status }) => status === "error")).toEqual([]);
      for (const { file, line, column } of findings.filter((finding) => finding.file in files)) {
        expect(column).toBeLessThanOrEqual(files[file].split("\n")[line - 1].length + 1);
      }
    }),
  );
});

test.each([
  ["with git", repository],
  ["without git", folder],
])("the quick first pass %s lets no shape of token through", async (_, project) => {
  const lines = secrets.tokens.flatMap(({ pattern }) => {
    const samples = fc.sample(fc.stringMatching(new RegExp(`^${pattern}$`)), { numRuns: 100, unbiased: true });
    const found = samples
      .map((token) => `use("${token}");\n`)
      .filter((line) => findSecrets(new SourceText("", line)).length > 0);
    expect(found.length, pattern).toBeGreaterThan(0);
    return found.slice(0, 4);
  });
  const files = Object.fromEntries(lines.map((line, index) => [`src/m${index}.js`, line]));
  const { findings } = await run("S6", project(files));
  expect(findings.map(({ file }) => file).sort()).toEqual(Object.keys(files).sort());
});
