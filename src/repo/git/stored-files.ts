// The files that a sparse checkout leaves in git's object store, and off the disk.
import { limits } from "../../text/limits.js";
import { runGit, runGitNow } from "./run-git.js";

export interface StoredFile {
  mode: number;
  object: string;
  /** Undefined where a partial clone has not fetched it. */
  size?: number;
}

export type StoredFiles = ReadonlyMap<string, StoredFile>;

/** The size of each of these blobs that git has, without fetching any. */
export async function measureBlobs(root: string, objects: readonly string[]): Promise<Map<string, number>> {
  if (objects.length === 0) return new Map();
  const asked = await runGit(root, ["cat-file", "--batch-check", "--buffer"], { input: `${objects.join("\n")}\n` });
  // In a partial clone, some versions of git give up at the first object that they may not fetch.
  const { stdout } =
    asked.status === 0
      ? asked
      : await runGit(root, ["cat-file", "--batch-check", "--batch-all-objects", "--unordered"]);
  return new Map([...stdout.matchAll(/^(\w+) blob (\d+)$/gm)].map(([, object = "", size]) => [object, Number(size)]));
}

/** As it was committed: no filter runs. */
export function readBlob(root: string, { object, size }: StoredFile): Buffer | undefined {
  return size === undefined ? undefined : runGitNow(root, ["cat-file", "blob", object], limits.searchedBytes);
}
