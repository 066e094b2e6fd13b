import { existsSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import fastGlob from "fast-glob";
import { expect, test } from "vitest";
import { FORMAT_NAMES } from "../src/plan/formats/format-names.js";

const PAGE = readFileSync("docs/architecture.md", "utf8");
const LAYERS = [...PAGE.matchAll(/^\| `([^`]+)` /gm)].map(([, path]) => path);
const layerOf = (path) => LAYERS.findIndex((layer) => path.startsWith(layer));
const SOURCES = fastGlob.sync("{src,rules,templates}/**/*.ts");
const importsOf = (path) =>
  [...readFileSync(path, "utf8").matchAll(/(?:^(?:import|export|\}) .*?from |import\()"([^"]+)"/gm)].map(
    ([, target]) => target,
  );

test("each file imports only from its own row of the architecture's table, and the rows above", () => {
  expect(SOURCES.filter((path) => layerOf(path) < 0)).toEqual([]);
  const downward = SOURCES.flatMap((path) =>
    importsOf(path)
      .filter((target) => target.startsWith("."))
      .map((target) => posix.join(posix.dirname(path), target).replace(/\.js$/, ".ts"))
      .filter((target) => layerOf(target) > layerOf(path))
      .map((target) => `${path} imports ${target}`),
  );
  expect(downward).toEqual([]);
});

test("each file that the architecture's page names exists", () => {
  const named = [...PAGE.matchAll(/`([\w./-]+\/[\w.-]+\.[jt]s)`/g)].map(([, path]) => path);
  expect(named).toContain("engine/run.ts");
  expect(named.filter((path) => !existsSync(path) && !existsSync(`src/${path}`))).toEqual([]);
});

test("no rule reaches the disk, a process or the network by itself", () => {
  const reachesOut = (path) => importsOf(path).some((target) => /^node:(fs|child_process|net|http)/.test(target));
  expect(SOURCES.filter(reachesOut)).toContain("src/repo/git/run-git.ts");
  expect(SOURCES.filter((path) => path.startsWith("rules/") && reachesOut(path))).toEqual([]);
});

const listMatching = (pattern) => SOURCES.filter((path) => pattern.test(readFileSync(path, "utf8")));

test("only the commands read the working directory, print or exit", () => {
  const owners = listMatching(/\bprocess\.(cwd|chdir|exit|exitCode|argv|stdin|stdout|stderr)\b|\bconsole\.\w+\(/);
  expect(owners).toContain("src/cli/working-folder.ts");
  expect(owners.filter((path) => !path.startsWith("src/cli/"))).toEqual([]);
});

test("nothing outside the plan formats names one, but for two lists", () => {
  // Without the names that are ordinary words too.
  const names = FORMAT_NAMES.filter((name) => name !== "checks" && name !== "prd").concat("task-list", "task-master");
  const naming = listMatching(
    new RegExp(`["(|](${names.join("|")})[")|]|FORMATS\\.(?!map|filter)|format\\.name [!=]==`),
  );
  expect(naming).toContain("src/plan/formats/detect.ts");
  // The defaults of `--to`, and the folder names that say nothing about a plan.
  expect(naming.filter((path) => !path.startsWith("src/plan/formats/")).sort()).toEqual([
    "src/cli/spec/main.ts",
    "src/plan/store/prepare.ts",
  ]);
});

test("the library exports what its page documents", async () => {
  expect(Object.keys(await import("../dist/index.js"))).toEqual(["InputError", "check", "defineRule"]);
});
