import { type Dirent, readdirSync } from "node:fs";
import { join } from "node:path";
import { joinPath } from "../../system/paths.js";

/** Deep enough for the layout host/owner/name. */
export const SEARCH_DEPTH = 3;

function listEntries(directory: string): Dirent[] {
  try {
    return readdirSync(directory, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** The git repositories below a folder, as sorted paths from it; or the folder itself, if it is the only one. */
export function findRepositories(root: string): string[] {
  function search(path: string, depth: number): string[] {
    const entries = listEntries(join(root, path));
    const isRepository = entries.some(({ name }) => name === ".git");
    if (isRepository && depth > 0) return [path];
    const below = entries
      .filter((entry) => depth < SEARCH_DEPTH && entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name))
      .flatMap(({ name }) => search(joinPath(path, name), depth + 1));
    return isRepository && below.length === 0 ? ["."] : below;
  }
  return search("", 0).sort();
}
