import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { write } from "../support/repository.js";
import { buildProject } from "./support/outputs.js";
import { RELEASES } from "./support/releases.js";
import { runOrThrow } from "./support/run.js";

describe.each(RELEASES)("a report that $version wrote", (release) => {
  test.each([
    ["report.json", []],
    ["report-all.json", ["--all", ".."]],
  ])("%s is compared through --before", (name, flags) => {
    const stored = release.readJson(`written/${name}`);
    const { score, findings } = stored.projects?.[0] ?? stored;
    const dir = buildProject(release);
    write(dir, { "AGENTS.md": `${readFileSync(join(dir, "AGENTS.md"), "utf8")}- Read [the news](docs/news.md).\n` });
    const listLines = (...more) =>
      runOrThrow(dir, ["agentlint", "check", "--only", "F5", "--format", "md", ...flags, ...more]).split("\n");

    // Only the figures that the flag adds are read, so that their sentence may be reworded.
    const plain = listLines();
    const added = listLines("--before", release.locate(`written/${name}`)).filter((line) => !plain.includes(line));
    const [gone, fresh] = [findings.filter(({ rule }) => rule !== "F5").length, 1];
    expect(added.join().match(/\d+/g)?.map(Number)).toEqual(expect.arrayContaining([score, gone, fresh]));
  });
});
