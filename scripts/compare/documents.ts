import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import fastGlob from "fast-glob";
import { attempt } from "../../src/text/errors.js";
import { askBoth, type Builds, runBuild } from "./builds.js";
import { diffItems, diffTexts, printOutput } from "./differences.js";

interface ListedTask {
  id: string;
  title: string;
}

/** What each command printed and each written file holds, by its name. */
type Texts = Map<string, string>;

/** Runs commands of `spec` in a new folder that holds only the document. None of them runs a plan's own commands. */
async function runOnCopy(build: string, path: string, commands: string[][]): Promise<Texts> {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "agentlint-compare-")));
  // A plan can take its name from its folder.
  const cwd = join(scratch, "project");
  try {
    mkdirSync(cwd);
    copyFileSync(path, join(cwd, basename(path)));
    const texts: Texts = new Map();
    for (const args of commands) {
      const output = await runBuild(build, ["spec", ...args], cwd);
      texts.set(`spec ${args.join(" ")}`, printOutput(output).replaceAll(scratch, ""));
    }
    for (const file of fastGlob.sync("**", { cwd, dot: true })) texts.set(file, readFileSync(join(cwd, file), "utf8"));
    return texts;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

async function diffRuns(builds: Builds, path: string, commands: string[][]): Promise<string[]> {
  const [before, after] = await askBoth(builds, (build) => runOnCopy(build, path, commands));
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((name) =>
    diffTexts(name, before.get(name) ?? "", after.get(name) ?? ""),
  );
}

async function listTasks(build: string, path: string): Promise<ListedTask[]> {
  const { stdout } = await runBuild(build, ["spec", "status", basename(path), "--format", "json"], join(path, ".."));
  return attempt((): ListedTask[] => JSON.parse(stdout).tasks) ?? [];
}

/** The tasks that came and went, and then how the document is linted, converted and prompted for. */
export async function compareDocument(builds: Builds, path: string, formats: readonly string[]): Promise<string[]> {
  const name = `./${basename(path)}`;
  const [before, after] = await askBoth(builds, (build) => listTasks(build, path));
  const lines = [
    ...diffItems(
      before,
      after,
      ({ title }) => title,
      ({ id, title }) => `task ${id} ${title}`,
    ),
    ...(await diffRuns(builds, path, [
      ["lint", name, "--verbose"],
      ["prompt", "--plan", name],
    ])),
  ];
  for (const format of formats)
    lines.push(...(await diffRuns(builds, path, [["convert", name, "--to", format], ["next"]])));
  return lines;
}
