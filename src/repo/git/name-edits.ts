// The commit that took a name out of a file, and what it changed.
import type { Repository } from "../repository.js";
import { runGit } from "./run-git.js";

/** Adjacent lines that a commit replaced. */
export interface Hunk {
  /** Of the file after the commit. */
  path: string;
  removed: string[];
  added: string[];
}

const PLAIN = ["--no-color", "--no-ext-diff", "--no-textconv", "--text", "--format=%h"];

function readHunk(path: string, text: string): Hunk {
  const lines = text.split(/\r?\n/).slice(1);
  const listMarked = (mark: string): string[] => lines.flatMap((line) => (line[0] === mark ? line.slice(1) : []));
  return { path, removed: listMarked("-"), added: listMarked("+") };
}

function readHunks(patchOfFile: string): Hunk[] {
  const [header = "", ...hunks] = patchOfFile.split(/^@@ /m);
  const path = /^\+\+\+ ([^\t\n]*)/m.exec(header)?.[1] ?? "";
  return hunks.map((text) => readHunk(path, text));
}

/** The last commit after `since` to change a line of `path` that has `name`, with its hunks in all files that have it. */
export async function findLastEdit(
  repo: Repository,
  name: string,
  path: string,
  since: string,
): Promise<{ commit: string; hunks: Hunk[] } | undefined> {
  const search = [...PLAIN, `-G(^|[^A-Za-z0-9_])${name}([^A-Za-z0-9_]|$)`, "-1"];
  const found = await runGit(repo.disk.root, ["log", ...search, `${since}..HEAD`, "--", `:(literal)${path}`]);
  const commit = found.stdout.trim();
  if (found.status !== 0 || !commit) return undefined;
  const patch = ["--no-walk", "-M", "-U0", "--no-prefix", "--inter-hunk-context=0"];
  const { stdout } = await runGit(repo.disk.root, ["log", ...search, ...patch, commit, "--"]);
  return { commit, hunks: stdout.split(/^diff --git /m).flatMap(readHunks) };
}
