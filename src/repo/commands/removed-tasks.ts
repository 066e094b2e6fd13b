import { memoizeByKey } from "../../text/collections.js";
import { runGit } from "../git/run-git.js";
import type { Repository } from "../repository.js";

/** How many changes to a manifest are read. It bounds the time spent on a long history. */
const MOST_CHANGES = 200;

/** A removed line that defines a script in JSON, or a target, recipe or task. */
const REMOVED_DEFINITION =
  /^-(?:\s*"([^"]+)"\s*:\s*["[](?![\^~]?\d|workspace:)|[ @]{0,4}([\w.-]+(?::[\w.-]+)*)(?: [^:\n]*)?:(?!=))/gm;

/** The names whose definitions recent commits took out of a manifest. None where git cannot say. */
export const listRemovedTasks = memoizeByKey(async (repo: Repository, path: string): Promise<Set<string>> => {
  if (!repo.git) return new Set();
  const options = ["--first-parent", "-m", "-p", "-U0", "--text", "--no-color", "--no-ext-diff", "--no-textconv"];
  const { stdout } = await runGit(repo.disk.root, [
    "log",
    `-${MOST_CHANGES}`,
    "--format=",
    ...options,
    "--",
    `:(literal)${path}`,
  ]);
  return new Set([...stdout.matchAll(REMOVED_DEFINITION)].map(([, script, task]) => script ?? task ?? ""));
});
