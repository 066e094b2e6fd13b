import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { check } from "../../src/index.js";
import { agentlint } from "../support/command.js";
import { git, repository, run } from "../support/repository.js";

const buildConfig = (files) => ({ customRules: [{ name: "no-todo", files, forbid: "TODO", message: "Do it." }] });

test.each([
  [1000, 0],
  [1001, 1],
])("%i matches of a pattern rule give %i X1", async (matches, findings) => {
  const dir = repository({ "agentlint.config.json": buildConfig(["*.txt"]), "a.txt": "TODO\n".repeat(matches) });
  const report = await check({ dir, only: ["custom/no-todo", "X1"] });
  expect(report.findings.filter(({ rule }) => rule === "X1")).toHaveLength(findings);
  expect(report.findings).toHaveLength(1000 + findings);
});

test("a pattern rule whose glob is over the limit is refused", async () => {
  const dir = repository({ "agentlint.config.json": buildConfig(["a".repeat(1001)]) });
  await expect(check({ dir })).rejects.toThrow("1000 characters");
});

test("F10 does not pass on a glob that was not checked", async () => {
  const rule = `---\npaths: ["src/${"a".repeat(1000)}"]\n---\nValidate input.\n`;
  expect((await run("F10", { ".claude/rules/api.md": rule })).status).toBe("fail");
});

test("fix leaves a file outside the sparse checkout alone, and mends the others", () => {
  const hidden = "Keep amounts\u200b in cents.\n";
  const dir = repository({ "AGENTS.md": hidden, "api/AGENTS.md": hidden });
  git(dir, "sparse-checkout", "set", "--cone", "web");
  agentlint(["fix", "S10", "--project-dir", dir, "--yes"]);
  expect([git(dir, "status", "--porcelain"), existsSync(join(dir, "api"))]).toEqual([" M AGENTS.md\n", false]);
});
