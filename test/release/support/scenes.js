// A scene is a frozen project: `files`, and perhaps later `commits`, `uncommitted` files, the prompts of
// `sessions`, and the steps of a stand-in `agent`.
import { check } from "../../../src/index.js";
import { folder, repository, write } from "../../support/repository.js";
import { conversation, sessionRoot } from "../../support/transcripts.js";
import { runOrThrow, scriptAgent } from "./run.js";

/** A long file is frozen as `{ repeat, times }`. */
function expandFiles(files) {
  const expand = (content) => (content.times ? content.repeat.repeat(content.times) : content);
  return Object.fromEntries(Object.entries(files).map(([path, content]) => [path, expand(content)]));
}

export function buildScene({ files, commits, uncommitted = {}, sessions, agent }) {
  // Starting git costs ten times as much as a check, so only a scene with `commits` is a repository.
  const dir = write(commits ? repository(expandFiles(files), ...commits) : folder(expandFiles(files)), uncommitted);
  const flags = [
    ...(sessions ? ["--session", "--session-root", sessionRoot(dir, sessions.map(conversation))] : []),
    ...(agent ? ["--deep"] : []),
  ];
  return { dir, flags, env: agent && scriptAgent(agent) };
}

export function runCheck({ dir, flags, env }, args) {
  return JSON.parse(runOrThrow(dir, ["agentlint", "check", "--format", "json", ...flags, ...args], { env }));
}

/** One rule's report. The library is much quicker, but only the command reads sessions or asks an agent. */
export async function checkScene(scene, rule, options = {}) {
  if (scene.flags.length === 0) return check({ dir: scene.dir, only: [rule], ...options });
  return runCheck(scene, ["--only", rule, ...Object.entries(options).flatMap(([name, path]) => [`--${name}`, path])]);
}

/** A scene is named for its rule, as in "P2 cycle". */
export const pickRule = (name) => name.split(" ")[0];
