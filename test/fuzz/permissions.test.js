import fc from "fast-check";
import { expect, test } from "vitest";
import { check } from "../../src/index.js";
import { folder, write } from "../support/repository.js";
import { soup } from "../support/soup.js";

const one = fc.constantFrom;
const dir = folder();
const wildcard = one(" *", ":*", "  *");
const bash = (...commands) => fc.tuple(one(...commands), wildcard).map(([command, rest]) => `Bash(${command}${rest})`);
const blanket = fc.oneof(
  one("Bash", "Bash(*)"),
  bash("python3", "/usr/bin/python3 -c", "bash -lc", "sudo", "rm -rf", "node -e"),
);
const narrow = fc.oneof(
  one(
    "Read",
    "Edit(src/**)",
    "Read(./a (copy).md)",
    "WebFetch(domain:example.com)",
    "mcp__db__query",
    "Bash(node a.js)",
  ),
  bash("npm test", "python3 -m pytest", "bash scripts/a.sh", "git log", "rm dist/a.js", "./scripts/run"),
);

async function checked(permissions) {
  const report = await check({
    dir: write(dir, { ".claude/settings.json": { permissions } }),
    only: ["H4", "H5", "H10"],
  });
  expect(report.checks.filter(({ status }) => status === "error")).toEqual([]);
  return report.findings;
}

test("exactly the blanket rules in `allow` are reported, in any spelling and company", async () => {
  await fc.assert(
    fc.asyncProperty(fc.uniqueArray(blanket), fc.uniqueArray(narrow), async (wide, sound) => {
      const findings = await checked({ allow: [...sound, ...wide] });
      expect(findings.map(({ rule, subject }) => [rule, subject])).toEqual(wide.map((rule) => ["H4", rule]));
      expect(await checked({ allow: sound, deny: wide })).toEqual([]);
    }),
  );
});

test("any text as a rule is passed over or reported on its own line", async () => {
  const rule = fc.tuple(
    one("", "Bash(", "Read(", "Read(.env", "WebFetch(", "mcp__", "bash("),
    soup,
    one("", ")", " *)", ":*)"),
  );
  await fc.assert(
    fc.asyncProperty(one("allow", "ask", "deny"), rule, async (list, parts) => {
      const findings = await checked({ [list]: [parts.join("")] });
      expect(findings.filter(({ line, endLine }) => line !== 4 || endLine !== 4)).toEqual([]);
    }),
  );
});
