import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { write } from "../support/repository.js";
import { buildProject } from "./support/outputs.js";
import { installPackage, readAction, readExports, readManifest, runNode } from "./support/package.js";
import { RELEASES, ROOT } from "./support/releases.js";
import { listLosses } from "./support/subset.js";

const TSC = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin/tsc");

describe.each(RELEASES)("as in $version", (release) => {
  const { action, ...offered } = release.readJson("observed/exports.json");

  test("the package has its commands, exports and schemas", () => {
    expect(listLosses(offered, { manifest: readManifest(), ...readExports() })).toEqual([]);
  });

  test("a program that uses the library still runs", () => {
    const dir = write(installPackage(), { "program.mjs": release.readText("given/program.mjs") });
    const args = ["program.mjs", buildProject(release), release.locate("written/baseline.json")];
    expect(runNode(dir, args)).toEqual({ status: 0, output: "done\n" });
  });

  test("a program that uses every type still compiles", () => {
    const paths = { mdast: [join(ROOT, "node_modules/@types/mdast/index.d.ts")] };
    const dir = write(installPackage(), {
      "consumer.ts": release.readText("given/consumer.ts"),
      "tsconfig.json": {
        compilerOptions: { strict: true, noEmit: true, module: "NodeNext", target: "ES2023", types: [], paths },
        files: ["consumer.ts"],
      },
    });
    expect(runNode(dir, [TSC])).toEqual({ status: 0, output: "" });
  });

  test("the Action has its inputs, defaults and outputs, and requires nothing new", () => {
    const today = readAction();
    expect(listLosses(action, today)).toEqual([]);
    expect(Object.keys(today.inputs).filter((name) => today.inputs[name].required && !action.inputs[name])).toEqual([]);
  });
});
