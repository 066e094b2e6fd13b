// Paths as a caller writes them: from a folder that it names, and never from the process's own.
import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { describeError, InputError } from "../text/errors.js";
import { toPathInside } from "./paths.js";

/** The path to hand to the system. "" names nothing, so that an unset variable does not mean the folder itself. */
export function locate(folder: string, path: string): string {
  return path && resolve(folder, path);
}

export function existsIn(folder: string, path: string): boolean {
  return existsSync(locate(folder, path));
}

export function isFolderIn(folder: string, path: string): boolean {
  return existsIn(folder, path) && statSync(locate(folder, path)).isDirectory();
}

/** Sorted, and none for what is no folder. */
export function listNamesIn(folder: string, path: string): string[] {
  return isFolderIn(folder, path) ? readdirSync(locate(folder, path)).sort() : [];
}

/** Absolute, and with no link in it. */
export function resolveRealFolder(folder: string, path = "."): string {
  try {
    const located = locate(folder, path);
    if (statSync(located).isDirectory()) return realpathSync.native(located);
  } catch (error) {
    throw new InputError(`cannot open the folder ${path}: ${describeError(error)}`);
  }
  throw new InputError(`${path} is a file; give the folder to check`);
}

/** Refuses a path that a link leads out of `boundary`. A repository's links are not to be trusted with a write. */
export function requireInside(folder: string, path: string, boundary = "."): string {
  const fence = resolve(folder, boundary);
  let existing = resolve(folder, path);
  while (!existsSync(existing)) existing = dirname(existing);
  const isSpelledInside = toPathInside(fence, existing) !== undefined;
  if (isSpelledInside && toPathInside(realpathSync(fence), realpathSync(existing)) === undefined) {
    throw new InputError(
      `${path} is behind a link that leaves ${boundary === "." ? "this folder" : boundary}. Name the real place instead.`,
    );
  }
  return path;
}
