// Runs the frozen calls, and describes what a program can rely on in their output.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { folder, write } from "../../support/repository.js";
import { run, scriptAgent } from "./run.js";
import { buildScene } from "./scenes.js";

const PARSERS = {
  json: JSON.parse,
  jsonl: (text) => JSON.parse(`[${text.trim().split("\n")}]`),
  yaml: parse,
};

/** Programs compare these with constants, so their values are as public as their keys. SARIF's driver is the release. */
const KEYWORD = /\.((?<!driver\.)version|status|severity|scope|when|decision|format|level|agent)$/;
/** Each rule may put any JSON here. */
const FREE_FORM = /\.(measured|measured_value|reference)$/;

/** Copying a repository is quicker than committing it again. */
const originals = new Map();

/** The release's sample project with its plan, alone in a folder so that `--all ..` finds only it. */
export function buildProject(release) {
  if (!originals.has(release)) {
    const scene = release.readJson("given/project.json");
    const plan = release.readText("written/plans/prd-json/tasks/prd.json");
    originals.set(release, buildScene({ ...scene, files: { ...scene.files, "tasks/prd.json": plan } }).dir);
  }
  const project = join(folder(), "tally");
  cpSync(originals.get(release), project, { recursive: true });
  return project;
}

/** A call has a `run` line, and perhaps standard `input`, more `files` and the steps of a stand-in `agent`. */
export function runCall(release, { run: line, input, files = {}, agent = [] }) {
  return run(write(buildProject(release), files), line.split(" "), { input, env: scriptAgent(agent) });
}

function listTypes(value, path) {
  if (value === null || FREE_FORM.test(path)) return [[path]];
  if (Array.isArray(value)) return [[path, "array"], ...value.flatMap((item) => listTypes(item, `${path}[]`))];
  if (typeof value !== "object") return [[path, typeof value], ...(KEYWORD.test(path) ? [[path, `=${value}`]] : [])];
  return [[path, "object"], ...Object.entries(value).flatMap(([key, item]) => listTypes(item, `${path}.${key}`))];
}

/** Each path in a call's output, with the types and `=keywords` that were seen there. Null has no type. */
export function readShape(stdout, language) {
  const shape = {};
  for (const [path, ...type] of listTypes(PARSERS[language](stdout), "$"))
    shape[path] = [...new Set([...(shape[path] ?? []), ...type])];
  return shape;
}
