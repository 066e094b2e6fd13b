import { readFileSync } from "node:fs";
import { posix } from "node:path";
import fastGlob from "fast-glob";
import { expect, test } from "vitest";

const LAYERS = [...readFileSync("docs/architecture.md", "utf8").matchAll(/^\| `([^`]+)` /gm)].map(([, path]) => path);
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

test("no rule reaches the disk, a process or the network by itself", () => {
  const reachesOut = (path) => importsOf(path).some((target) => /^node:(fs|child_process|net|http)/.test(target));
  expect(SOURCES.filter(reachesOut)).toContain("src/repo/git/run-git.ts");
  expect(SOURCES.filter((path) => path.startsWith("rules/") && reachesOut(path))).toEqual([]);
});

test("the library exports what its page documents", async () => {
  expect(Object.keys(await import("../dist/index.js"))).toEqual(["InputError", "check", "defineRule"]);
});
