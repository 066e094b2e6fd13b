import { Unreadable } from "../../text/errors.js";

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

const REMEDIES: Partial<Record<NoGit["kind"], string>> = {
  "not-installed": "Install git.",
  "distrusted-owner":
    "Run as the folder's owner. Or, if you trust its .git folder, run `git config --global --add safe.directory` with the checkout's path.",
};

export function explainGitFailure(reason: NoGit): Unreadable {
  return new Unreadable(
    `was read without git, so its history and the tracked files that an ignore rule matches went unchecked: ${describeNoGit(reason)}`,
    REMEDIES[reason.kind] ?? "Mend the checkout, so that `git ls-files` works in it.",
  );
}
