import { sync as glob } from "fast-glob";
import type { NoGit } from "../git/no-git.js";
import { getFirstLine, runGit } from "../git/run-git.js";
import type { IgnoreRules } from "./ignore-rules.js";

export interface ListedFile {
  /** An `opaque` entry is a folder whose content we do not list: a submodule or a nested repository. */
  kind: "file" | "link" | "opaque";
  tracked: boolean;
}

export type Listing = Map<string, ListedFile>;

const TRACKED: ListedFile = { kind: "file", tracked: true };
const TRACKED_BY_MODE: Record<string, ListedFile> = {
  "120000": { kind: "link", tracked: true },
  "160000": { kind: "opaque", tracked: true },
};

/** The files that are tracked or not ignored, less those deleted from the working tree; or why git lists none. */
export async function listFromGit(root: string): Promise<Listing | NoGit> {
  const { status, stdout, stderr } = await runGit(root, [
    ...["ls-files", "-z", "-t", "--stage", "--cached", "--deleted", "--others"],
    ...["--exclude-standard", "--exclude=node_modules/"],
  ]);
  if (status === undefined) return { kind: "not-installed" };
  if (/dubious ownership|unsafe repository/.test(stderr)) return { kind: "distrusted-owner" };
  if (status !== 0) return { kind: "failed", cause: getFirstLine(stderr) };

  const listing: Listing = new Map();
  const absent = new Map<string, string>();
  for (const record of stdout.split("\0")) {
    if (record.startsWith("?")) {
      const isFolder = record.endsWith("/");
      listing.set(record.slice(2, isFolder ? -1 : undefined), { kind: isFolder ? "opaque" : "file", tracked: false });
    } else if (record) {
      const tab = record.indexOf("\t");
      const path = record.slice(tab + 1);
      if (record.startsWith("R")) absent.set(path, record.slice(9, tab - 2));
      else listing.set(path, TRACKED_BY_MODE[record.slice(2, 8)] ?? TRACKED);
    }
  }
  for (const path of await findDeletedByUser(root, absent)) listing.delete(path);
  return listing;
}

/** A file whose content git lacks too was left out of this copy, and still belongs to the repository. */
async function findDeletedByUser(root: string, objectByPath: Map<string, string>): Promise<string[]> {
  if (objectByPath.size === 0) return [];
  const { stdout } = await runGit(root, ["cat-file", "--batch-check"], {
    input: `${[...objectByPath.values()].join("\n")}\n`,
  });
  const answers = stdout.split("\n");
  return [...objectByPath.keys()].filter((_, index) => answers[index]?.includes(" blob "));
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
