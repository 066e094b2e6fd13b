import thresholds from "../../../standards/thresholds.json" with { type: "json" };
import { listAncestors } from "../../system/paths.js";
import { memoize } from "../../text/collections.js";
import type { Repository } from "../repository.js";
import { type GitOptions, getFirstLine, runGit } from "./run-git.js";

export interface Commit {
  hash: string;
  /** Seconds since 1970. */
  time: number;
  authorEmail: string;
  committerEmail: string;
  /** The files that it changed, among those asked about. */
  files: string[];
}

/** How long before the newest commit a deletion is looked for. It bounds the time spent on a long history. */
const DELETION_SECONDS = 2 * 365 * 86_400;

const FORMAT = "--format=%x01%h%x00%ct%x00%ae%x00%ce";

async function log(
  repo: Repository,
  args: string[],
  paths: readonly string[],
  options?: GitOptions,
): Promise<Commit[]> {
  if (!repo.git) return [];
  // On standard input there is room for any number of them.
  const pathspecs = paths.filter((path) => !/[\r\n]/.test(path)).map((path) => `:(literal)${path}\n`);
  const command = ["log", "-z", "--no-ext-diff", "--no-textconv", "--no-renames", FORMAT, ...args, "--stdin"];
  const input = `--\n${pathspecs.join("")}`;
  const { status, stdout, stderr } = await runGit(repo.disk.root, command, { ...options, input });
  if (/does not have any commits|bad default revision/.test(stderr)) return [];
  if (status !== 0) throw new Error(`git log failed: ${getFirstLine(stderr)}`);
  return stdout
    .split("\u0001")
    .slice(1)
    .map((record) => {
      const [hash = "", time, authorEmail = "", committerEmail = "", ...files] = record
        .replace("\0\n", "\0")
        .split("\0");
      return { hash, time: Number(time), authorEmail, committerEmail, files: files.filter(Boolean) };
    });
}

/** Newest first; none without git or before the first commit. */
export const listRecentCommits = memoize(
  (repo: Repository): Promise<Commit[]> => log(repo, [`-${thresholds.recentCommits}`], repo.scope ? [repo.scope] : []),
);

/** The last commit to any of `own`, and the newest one since then to any of `others`. */
export async function findLastChanges(
  repo: Repository,
  own: readonly string[],
  others: readonly string[],
): Promise<{ toOwn?: Commit; toOthers?: Commit }> {
  const until = (stdout: string): boolean =>
    own.some((path) => stdout.includes(`\n${path}\0`) || stdout.includes(`\0${path}\0`));
  const commits = await log(repo, ["--name-only"], [...own, ...others], { until });
  const at = commits.findIndex(({ files }) => files.some((path) => own.includes(path)));
  return { toOwn: commits[at], toOthers: commits.slice(0, Math.max(at, 0)).find(({ files }) => files.length > 0) };
}

/** For each of `paths` that recent history deleted, as a file or a whole folder, the commit that did it. */
export async function findDeletions(repo: Repository, paths: readonly string[]): Promise<Map<string, Commit>> {
  const [newest] = paths.length > 0 ? await listRecentCommits(repo) : [];
  if (!newest) return new Map();
  const since = `--max-age=${Math.max(0, newest.time - DELETION_SECONDS)}`;
  const commits = await log(repo, [since, "--first-parent", "-m", "--diff-filter=D", "--name-only"], paths);
  const wanted = new Set(paths);
  // The oldest first, so that the newest deletion of each path stays.
  return new Map(
    commits
      .toReversed()
      .flatMap((commit) =>
        commit.files
          .flatMap(listAncestors)
          .flatMap((path): [string, Commit][] => (wanted.has(path) ? [[path, commit]] : [])),
      ),
  );
}

/** Those of `paths` that the last commit has, as a file or a folder. */
export async function findCommitted(repo: Repository, paths: readonly string[]): Promise<Set<string>> {
  const asked = paths.filter((path) => !/[\r\n]/.test(path));
  if (!repo.git || asked.length === 0) return new Set();
  const input = asked.map((path) => `HEAD:${path}\n`).join("");
  const { stdout } = await runGit(repo.disk.root, ["cat-file", "--batch-check=found"], { input });
  const answers = stdout.split("\n");
  return new Set(asked.filter((_, index) => answers[index] === "found"));
}
