// Plans on disk.
import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { findCheckout } from "../../repo/git/checkout.js";
import { pathInside } from "../../system/paths.js";
import { readNamedSource } from "../../system/read-text.js";
import { InputError, Unreadable } from "../../text/errors.js";
import type { SourceText } from "../../text/source-text.js";
import type { Stored } from "../formats/format.js";
import { FINISHED } from "../formats/json/queue.js";
import { isDrDoneFile } from "../formats/markdown/dr-done.js";
import { refusal } from "../notices.js";

export function withSlashes(path: string): string {
  return path.replaceAll("\\", "/");
}

export function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

export function readSource(path: string): SourceText {
  const source = readNamedSource(requireInRepository(path), withSlashes(path));
  if (source instanceof Unreadable)
    throw refusal(
      { file: path },
      existsSync(path) ? `the file ${source.reason}. ${source.remedy}` : "there is no such file.",
    );
  return source;
}

/** `.dr-done/tasks` names the same queue as `.dr-done`. */
export function planFolder(path: string): string {
  return basename(resolve(path)) === "tasks" && basename(dirname(resolve(path))) === ".dr-done" ? dirname(path) : path;
}

export function loadStored(path: string): Stored {
  if (!isFolder(path)) {
    const finished = join(dirname(path), basename(path).replace(/^queue/, "done"));
    const hasFinished = /^queue\.jsonc?$/.test(basename(path)) && existsSync(finished);
    return new Map([["", readSource(path)], ...(hasFinished ? [[FINISHED, readSource(finished)] as const] : [])]);
  }
  const folder = planFolder(path);
  const inTasks = isFolder(join(folder, "tasks"))
    ? readdirSync(join(folder, "tasks")).map((name) => `tasks/${name}`)
    : [];
  const names = [...readdirSync(folder), ...inTasks].filter(
    (name) => isDrDoneFile(name) && !isFolder(join(folder, name)),
  );
  return new Map(names.map((name) => [name, readSource(requireInside(join(folder, name), folder))]));
}

/** Refuses a path that a link leads out of `folder`. A repository's links are not to be trusted with a write. */
export function requireInside(path: string, folder: string): string {
  let existing = resolve(path);
  while (!existsSync(existing)) existing = dirname(existing);
  const isSpelledInside = pathInside(resolve(folder), existing) !== undefined;
  if (isSpelledInside && pathInside(realpathSync(folder), realpathSync(existing)) === undefined) {
    throw new InputError(
      `${path} is behind a link that leaves ${folder === "." ? "this folder" : folder}. Name the real place instead.`,
    );
  }
  return path;
}

/** Outside git, a link that leads elsewhere is the user's own. */
export function requireInRepository(path: string): string {
  const root = findCheckout(process.cwd())?.root;
  return root === undefined ? path : requireInside(path, relative(".", root) || ".");
}
