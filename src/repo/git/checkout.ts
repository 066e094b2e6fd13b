// Found from the files themselves, because starting git costs more than all these reads together.
import { existsSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { readText } from "../../system/read-text.js";

export interface GitCheckout {
  root: string;
  isShallow: boolean;
  /** The patterns of `info/exclude`. */
  excludes: string;
  /** The GitHub user or organisation of the `origin` remote. */
  owner?: string;
  /** The name of the repository there. */
  name?: string;
}

function readOrEmpty(path: string): string {
  const text = existsSync(path) ? readText(path) : "";
  return typeof text === "string" ? text : "";
}

/** The checkout that holds a folder. In a worktree or submodule, `.git` is a file that points to the real one. */
export function findCheckout(folder: string): GitCheckout | undefined {
  const dotGit = join(folder, ".git");
  const isFile = existsSync(dotGit) && statSync(dotGit).isFile();
  const own = isFile
    ? resolve(
        folder,
        readOrEmpty(dotGit)
          .replace(/^gitdir:/, "")
          .trim(),
      )
    : dotGit;
  if (!isFile && !existsSync(join(own, "HEAD")))
    return dirname(folder) === folder ? undefined : findCheckout(dirname(folder));
  const shared = resolve(own, readOrEmpty(join(own, "commondir")).trim());
  const [, owner, name] =
    /\[remote "origin"\][^[]*?github\.com[:/]([\w-]+)\/([\w.-]+)/.exec(readOrEmpty(join(shared, "config"))) ?? [];
  return {
    root: folder,
    isShallow: existsSync(join(shared, "shallow")),
    excludes: readOrEmpty(join(shared, "info", "exclude")),
    owner,
    name: name?.replace(/\.git$/, ""),
  };
}
