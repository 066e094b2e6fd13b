// What differs between a commit and the working tree.
import { InputError } from "../../text/errors.js";
import type { Repository } from "../repository.js";
import type { ChangedFile } from "./changed-file.js";
import { findCheckout } from "./checkout.js";
import { describeNoGit } from "./no-git.js";
import { type GitResult, getFirstLine, runGit } from "./run-git.js";

async function askGit(root: string, args: string[]): Promise<string | undefined> {
  const { status, stdout } = await runGit(root, args);
  return status === 0 ? stdout.trim() : undefined;
}

/** Where the work branched from `base`, as a pull request compares. Before the first commit, the empty tree. */
async function findStartingPoint(root: string, base: string | undefined): Promise<string> {
  const commit = await askGit(root, [
    "rev-parse",
    "--verify",
    "--quiet",
    "--end-of-options",
    `${base ?? "HEAD"}^{commit}`,
  ]);
  if (commit !== undefined) return (await askGit(root, ["merge-base", commit, "HEAD"])) ?? commit;
  const empty = base === undefined ? await askGit(root, ["hash-object", "-t", "tree", "--stdin"]) : undefined;
  if (empty === undefined) throw new InputError(`git knows no commit "${base}"; in a shallow clone, fetch it first`);
  return empty;
}

/** Comparing files makes git run the content filters of the repository's configuration, unless each is emptied. */
async function disableFilters(root: string): Promise<string[]> {
  const keys = (await askGit(root, ["config", "-z", "--name-only", "--get-regexp", "^filter\\."]))?.split("\0") ?? [];
  const names = new Set(keys.filter(Boolean).map((key) => key.replace(/\.[^.]*$/, "")));
  if ([...names].some((name) => name.includes("=")))
    throw new InputError("git has a content filter whose name holds `=`, which cannot be turned off");
  return [...names].flatMap((name) =>
    ["clean=", "process=", "required=false"].flatMap((setting) => ["-c", `${name}.${setting}`]),
  );
}

/** Staged, unstaged and untracked changes count, as do the commits since `base`. */
export async function listChangedFiles(repo: Repository, base?: string): Promise<ChangedFile[]> {
  if (repo.noGit) throw new InputError(`changes cannot be found: ${describeNoGit(repo.noGit)}`);
  const [settings, start] = await Promise.all([
    disableFilters(repo.disk.root),
    findStartingPoint(repo.disk.root, base),
  ]);
  const options = [
    "--raw",
    "-z",
    "--no-abbrev",
    "--no-ext-diff",
    "--no-textconv",
    "--no-relative",
    "--ignore-submodules",
  ];
  const diff = (renames: string): Promise<GitResult> =>
    runGit(repo.disk.root, [...settings, "diff", ...options, renames, start, "--"]);
  const withRenames = await diff("-M");
  // A partial clone may lack the content that finding renames compares.
  const { status, stdout, stderr } = withRenames.status === 0 ? withRenames : await diff("--no-renames");
  if (status !== 0) throw new InputError(`git cannot list the changes: ${getFirstLine(stderr)}`);

  const changes = new Map<string, ChangedFile>();
  const fields = stdout.split("\0");
  for (let index = 0; index + 1 < fields.length; ) {
    const [mode = "", , object = "", , kind = ""] = (fields[index++] ?? "").slice(1).split(" ");
    const from = fields[index++] ?? "";
    const path = kind.startsWith("R") ? (fields[index++] ?? "") : from;
    // A file that this copy lacks, and git with it, is still listed.
    if (kind === "D" && repo.files.isTracked(path)) continue;
    const isDeleted = kind === "D" && !repo.files.has(path);
    changes.set(path, { path, before: kind === "A" ? undefined : { path: from, mode, object }, isDeleted });
  }
  for (const path of repo.files.all)
    if (!repo.files.isTracked(path) && !changes.has(path)) changes.set(path, { path, isDeleted: false });
  return [...changes.values()];
}

/** False only if the working tree around a folder is sure to be clean. It is quicker than opening the repository. */
export async function mayHaveChanges(folder: string): Promise<boolean> {
  const root = findCheckout(folder)?.root;
  if (root === undefined) return true;
  const options = ["--porcelain", "--untracked-files=normal", "--ignore-submodules", "--no-renames"];
  return (await askGit(root, [...(await disableFilters(root)), "status", ...options])) !== "";
}
