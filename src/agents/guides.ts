// Every document that tells an agent how to work: the instructions, and the skills, subagents and commands beside them.
import { findBrokenLimit } from "../markdown/parse.js";
import type { Repository } from "../repo/repository.js";
import { getParent, isWithin, joinPath } from "../system/paths.js";
import { dedupe, memoize } from "../text/collections.js";
import type { ExtensionFile } from "./extensions/discovery.js";
import { findPluginRoots, listExtensionFiles } from "./extensions/discovery.js";
import type { Instructions } from "./instructions.js";
import { listInstructionFiles } from "./instructions.js";

export interface Guide extends Instructions {
  kind: "instructions" | "skill" | "subagent" | "command";
  /** A plugin's root. Its documents are used in other projects, so only what lies in here is known to be meant. */
  pluginRoot?: string;
}

function toGuide(repo: Repository, { source, path, kind }: ExtensionFile): Guide {
  const pluginRoot = findPluginRoots(repo).find((root) =>
    ["skills", "agents", "commands"].some((name) => isWithin(path, joinPath(root, name))),
  );
  // The project's folder is the one that holds `.claude` or its like.
  const home = pluginRoot ?? joinPath(/^(.*?)\/?\.[\w-]+\/(skills|agents|commands)\//.exec(path)?.[1] ?? "");
  const bases = dedupe([home, getParent(source.path), getParent(path)]);
  return { source, home, bases, isAlwaysLoaded: false, kind, pluginRoot };
}

/** The skills, subagents and commands that are not loaded as instructions too. */
export const listExtensionGuides = memoize((repo: Repository): Guide[] => {
  const instructions = new Set(listInstructionFiles(repo).map(({ source }) => source));
  return listExtensionFiles(repo)
    .filter(({ source }) => !instructions.has(source) && !findBrokenLimit(source))
    .map((file) => toGuide(repo, file));
});

export const listInstructionGuides = memoize((repo: Repository): Guide[] =>
  listInstructionFiles(repo).map((file) => ({ ...file, kind: "instructions" })),
);

export function listGuides(repo: Repository): Guide[] {
  return [...listInstructionGuides(repo), ...listExtensionGuides(repo)];
}
