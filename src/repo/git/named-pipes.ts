import { readdir } from "node:fs/promises";
import { join } from "node:path";

/** A named pipe that git would open, and then wait on for ever. The search ends once it is no longer wanted. */
export async function findPipeInGitsWay(root: string, isWanted: () => boolean): Promise<string | undefined> {
  const folders = [""];
  for (const folder of folders) {
    if (!isWanted()) return undefined;
    const entries = await readdir(join(root, folder), { withFileTypes: true }).catch(() => []);
    for (const entry of entries) {
      const path = folder + entry.name;
      if (entry.isFIFO() && /(^|\/)\.(git|mailmap)/.test(path)) return path;
      if (entry.isDirectory() && entry.name !== "node_modules") folders.push(`${path}/`);
    }
  }
  return undefined;
}
