/** Why a folder is read without git. */
export type NoGit =
  | { kind: "no-repository" | "unlisted-folder" | "not-installed" | "distrusted-owner" }
  | { kind: "failed"; cause: string };

const DESCRIPTIONS = {
  "no-repository": "not a git repository",
  "unlisted-folder": "the repository around it holds none of its files",
  "not-installed": "git is not installed",
  "distrusted-owner": "git does not trust the folder's owner (see safe.directory)",
};

export function describeNoGit(reason: NoGit): string {
  return reason.kind === "failed" ? `git failed: ${reason.cause}` : DESCRIPTIONS[reason.kind];
}

/** Whether the folder has a history that git could not show. */
export function isGitFailure({ kind }: NoGit): boolean {
  return kind !== "no-repository" && kind !== "unlisted-folder";
}
