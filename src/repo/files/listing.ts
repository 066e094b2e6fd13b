import { lstatSync } from "node:fs";
import { sync as glob } from "fast-glob";
import { attempt } from "../../text/errors.js";
import type { NoGit } from "../git/no-git.js";
import { getFirstLine, runGit } from "../git/run-git.js";
import { measureBlobs, type StoredFile, type StoredFiles } from "../git/stored-files.js";
import type { IgnoreRules } from "./ignore-rules.js";

export interface ListedFile {
  /** An `opaque` entry is a folder whose content we do not list: a submodule or a nested repository. */
  kind: "file" | "link" | "opaque";
  tracked: boolean;
  /** Marked `skip-worktree` or `assume-unchanged`, so that git does not look at it on the disk. */
  isUnwatched?: boolean;
}

export type Listing = Map<string, ListedFile>;

const TRACKED: ListedFile = { kind: "file", tracked: true };
const TRACKED_BY_MODE: Record<string, ListedFile> = {
  "120000": { kind: "link", tracked: true },
  "160000": { kind: "opaque", tracked: true },
};

/** `ls-files -v` tags `skip-worktree` with S, and `assume-unchanged` with a small letter. */
const UNWATCHED_TAGS = "Ssh";

/** The files that are tracked or not ignored, less those deleted from the working tree; or why git lists none. */
export async function listFromGit(root: string): Promise<{ listing: Listing; stored: StoredFiles } | NoGit> {
  const { status, stdout, stderr } = await runGit(root, [
    ...["ls-files", "-z", "-v", "--stage", "--cached", "--deleted", "--others"],
    ...["--exclude-standard", "--exclude=node_modules/"],
  ]);
  if (status === undefined) return { kind: "not-installed" };
  // Overruling git here would rest on our knowing every setting by which a stranger's configuration can run a program.
  if (/dubious ownership|unsafe repository/.test(stderr)) return { kind: "distrusted-owner" };
  if (status !== 0) return { kind: "failed", cause: getFirstLine(stderr) };

  const listing: Listing = new Map();
  const absent = new Map<string, StoredFile>();
  for (const record of stdout.split("\0")) {
    if (record.startsWith("?")) {
      const isFolder = record.endsWith("/");
      listing.set(record.slice(2, isFolder ? -1 : undefined), { kind: isFolder ? "opaque" : "file", tracked: false });
    } else if (record) {
      const tab = record.indexOf("\t");
      const [tag, mode, path] = [record.charAt(0), record.slice(2, 8), record.slice(tab + 1)];
      const listed = TRACKED_BY_MODE[mode] ?? TRACKED;
      const isDeleted = tag === "R" || tag === "r";
      const isUnwatched = UNWATCHED_TAGS.includes(tag) && listed.kind !== "opaque";
      if (!isDeleted) listing.set(path, isUnwatched ? { ...listed, isUnwatched } : listed);
      if (isDeleted || (isUnwatched && !attempt(() => lstatSync(`${root}/${path}`, { throwIfNoEntry: false }))))
        absent.set(path, { mode: Number.parseInt(mode, 8), object: record.slice(9, tab - 2) });
    }
  }

  const sizes = await measureBlobs(
    root,
    [...absent.values()].map(({ object }) => object),
  );
  const stored = new Map<string, StoredFile>();
  for (const [path, file] of absent) {
    if (listing.get(path)?.isUnwatched) stored.set(path, { ...file, size: sizes.get(file.object) });
    // A file whose content git lacks too was left out of this copy, and still belongs to the repository.
    else if (sizes.has(file.object)) listing.delete(path);
  }
  return { listing, stored };
}

const NEVER_LISTED = [".git", ".hg", ".svn", "node_modules", ".venv", "__pycache__"];

export function listFromDisk(root: string, ignoreRules: IgnoreRules): Listing {
  const entries = glob("**", {
    cwd: root,
    dot: true,
    onlyFiles: false,
    objectMode: true,
    followSymbolicLinks: false,
    suppressErrors: true,
    ignore: NEVER_LISTED.map((name) => `**/${name}/**`),
  });
  const files = entries.filter(({ path, dirent }) => !dirent.isDirectory() && !ignoreRules.ignores(path));
  return new Map(
    files.map(({ path, dirent }) => [path, { kind: dirent.isSymbolicLink() ? "link" : "file", tracked: false }]),
  );
}
