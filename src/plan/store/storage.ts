// Plans on disk. Paths are from `folder`, and stay as they were given in what the user is told.
import { basename, dirname, join, relative, resolve } from "node:path";
import { findCheckout } from "../../repo/git/checkout.js";
import { existsIn, isFolderIn, listNamesIn, locate, requireInside } from "../../system/folders.js";
import { toForwardSlashes } from "../../system/paths.js";
import { readNamedSource } from "../../system/read-text.js";
import { Unreadable } from "../../text/errors.js";
import type { SourceText } from "../../text/source-text.js";
import type { Stored } from "../formats/format.js";
import { findSideFile, listFolderFiles, toPlanFolder } from "../formats/places.js";
import { createRefusal } from "../notices.js";

export function readSource(folder: string, path: string): SourceText {
  const source = readNamedSource(locate(folder, requireInRepository(folder, path)), toForwardSlashes(path));
  if (source instanceof Unreadable)
    throw createRefusal(
      { file: path },
      existsIn(folder, path) ? `the file ${source.reason}. ${source.remedy}` : "there is no such file.",
    );
  return source;
}

export function loadStored(folder: string, path: string): Stored {
  if (isFolderIn(folder, path)) {
    const home = toPlanFolder(folder, path);
    const names = listFolderFiles((inner) => listNamesIn(folder, join(home, inner))).filter(
      (name) => !isFolderIn(folder, join(home, name)),
    );
    return new Map(names.map((name) => [name, readSource(folder, requireInside(folder, join(home, name), home))]));
  }
  const stored = new Map([["", readSource(folder, path)]]);
  const side = findSideFile(basename(path));
  const sidePath = side && join(dirname(path), side.name);
  return sidePath && existsIn(folder, sidePath) ? stored.set(side.key, readSource(folder, sidePath)) : stored;
}

/** Outside git, a link that leads elsewhere is the user's own. */
export function requireInRepository(folder: string, path: string): string {
  const root = findCheckout(resolve(folder))?.root;
  return root === undefined ? path : requireInside(folder, path, relative(folder, root) || ".");
}
