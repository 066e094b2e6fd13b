// The files of earlier commits that are no longer as they were.
import { memoize } from "../../text/collections.js";
import { InputError } from "../../text/errors.js";
import type { Repository } from "../repository.js";
import { listChangedFiles } from "./changes.js";
import { runGit } from "./run-git.js";

export interface PastFile {
  path: string;
  blob: string;
}

export interface Past {
  /** Each file that has since been changed or deleted, as it was. */
  files: PastFile[];
  hasGainedSubmodule: boolean;
}

const SUBMODULE_MODE = "160000";

/** The files that the working tree has changed or deleted, as the last commit has them. Undefined if git cannot say. */
export const listEditedFiles = memoize(async (repo: Repository): Promise<PastFile[] | undefined> => {
  try {
    const changes = await listChangedFiles(repo);
    return changes.flatMap(({ before }) => (before ? { path: before.path, blob: before.object } : []));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
});

/** What each commit had that the working tree has not. Undefined where git lacks the trees. */
export async function comparePasts(
  repo: Repository,
  commits: readonly string[],
  isWanted: (path: string) => boolean,
): Promise<Map<string, Past> | undefined> {
  const [head, edited] = await Promise.all([runGit(repo.disk.root, ["rev-parse", "HEAD"]), listEditedFiles(repo)]);
  const options = [
    "--stdin",
    "--always",
    "-r",
    "-z",
    "--raw",
    "--no-abbrev",
    "--no-renames",
    "--ignore-submodules=none",
  ];
  // Each line names a commit, and the one to take for its parent.
  const input = commits.map((commit) => `${commit} ${head.stdout.trim()}\n`).join("");
  const { status, stdout } = await runGit(repo.disk.root, ["diff-tree", ...options], { input });
  if (status !== 0 || !edited) return undefined;

  const pasts = new Map<string, Past>();
  const wanted = new Map<string, boolean>();
  const fields = stdout.split("\0");
  for (let index = 0; index + 1 < fields.length; ) {
    const commit = fields[index++] ?? "";
    const files = new Map(edited.filter(({ path }) => isWanted(path)).map((file) => [file.path, file]));
    let hasGainedSubmodule = false;
    while (fields[index]?.startsWith(":")) {
      const [modeNow, modeThen = "", , blob = ""] = (fields[index++] ?? "").slice(1).split(" ");
      const path = fields[index++] ?? "";
      hasGainedSubmodule ||= modeNow === SUBMODULE_MODE && modeThen !== SUBMODULE_MODE;
      if (!wanted.has(path)) wanted.set(path, isWanted(path));
      if (modeThen.startsWith("100") && wanted.get(path)) files.set(path, { path, blob });
      else files.delete(path);
    }
    pasts.set(commit, { files: [...files.values()], hasGainedSubmodule });
  }
  return pasts;
}
