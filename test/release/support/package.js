// What the package offers besides its commands.

import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { folder } from "../../support/repository.js";
import { ROOT } from "./releases.js";
import { buildScene, runCheck } from "./scenes.js";

/** Makes this checkout the `agentlint` that a folder imports. A junction needs no privilege on Windows. */
export function installPackage() {
  const dir = folder({ "package.json": { type: "module" }, "node_modules/.keep": "" });
  symlinkSync(ROOT, join(dir, "node_modules/agentlint"), "junction");
  return dir;
}

export function runNode(cwd, args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  return { status, output: stdout + stderr };
}

export function readManifest() {
  const { name, type, bin, exports } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  return { name, type, bin, exports: Object.keys(exports) };
}

/** Node resolves each of these through `exports`, as it does for a user. */
export function readExports() {
  const script = `
    import { readdirSync } from "node:fs";
    const library = Object.entries(await import("agentlint")).map(([name, value]) => [name, typeof value]);
    const schemas = readdirSync(new URL(".", import.meta.resolve("agentlint/schemas/report.schema.json")));
    console.log(JSON.stringify({ library: Object.fromEntries(library), schemas }));`;
  const { status, output } = runNode(installPackage(), ["--input-type=module", "--eval", script]);
  if (status !== 0) throw new Error(output);
  return JSON.parse(output);
}

export function readAction() {
  const { inputs, outputs } = parse(readFileSync(join(ROOT, "action/action.yml"), "utf8"));
  const describeInput = ([name, input]) => [name, { default: input.default, required: input.required ?? false }];
  return { inputs: Object.fromEntries(Object.entries(inputs).map(describeInput)), outputs: Object.keys(outputs) };
}

/** Each rule's name and dimension by its id, since `--only` and the configuration take all three. */
export function readRules() {
  const scene = buildScene({ files: {}, sessions: [], agent: [{ reply: { findings: [] } }] });
  return Object.fromEntries(runCheck(scene, []).checks.map(({ id, name, dimension }) => [id, { name, dimension }]));
}
