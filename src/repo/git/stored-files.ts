// The files that a sparse checkout leaves in git's object store, and off the disk.
import { limits } from "../../text/limits.js";
import { parseBlobs } from "./blobs.js";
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

/** Starting git costs as much as reading this many bytes, so a file's neighbours are read with it. */
const BATCH_BYTES = 4 * 1024 * 1024;
const MOST_BATCHES_KEPT = 12;
/** Room for the line that git puts before each blob. */
const HEADER_BYTES = 100;

/** The objects that are read together, by each of them. */
function groupIntoBatches(stored: StoredFiles): Map<string, string[]> {
  const batches = new Map<string, string[]>();
  let batch: string[] = [];
  let bytes = 0;
  for (const { object, size } of stored.values()) {
    if (size === undefined || size > limits.searchedBytes || batches.has(object)) continue;
    if (bytes + size > BATCH_BYTES) [batch, bytes] = [[], 0];
    batch.push(object);
    batches.set(object, batch);
    bytes += size + HEADER_BYTES;
  }
  return batches;
}

function readBatch(root: string, objects: string[]): Map<string, Buffer> {
  const input = `${objects.join("\n")}\n`;
  const output = runGitNow(root, ["cat-file", "--batch", "--buffer"], input, limits.searchedBytes + BATCH_BYTES);
  return output ? parseBlobs(output) : new Map();
}

/** Gives a file as it was committed: no filter runs. */
export function createBlobReader(root: string, stored: StoredFiles): (file: StoredFile) => Buffer | undefined {
  const batches = groupIntoBatches(stored);
  const kept = new Map<string[], Map<string, Buffer>>();
  return ({ object }) => {
    const batch = batches.get(object);
    if (!batch) return undefined;
    const blobs = kept.get(batch) ?? readBatch(root, batch);
    // A map keeps the order of insertion, so the first is the one that was used longest ago.
    kept.delete(batch);
    const [oldest] = kept.set(batch, blobs).keys();
    if (oldest && kept.size > MOST_BATCHES_KEPT) kept.delete(oldest);
    return blobs.get(object);
  };
}
