import { memoize } from "../../text/collections.js";
import type { Place, SourceText } from "../../text/source-text.js";
import type { Repository } from "../repository.js";
import { type GitResult, runGit } from "./run-git.js";

interface Writing {
  commit: string;
  /** In milliseconds. */
  time: number;
  /** History starts at this commit, so the line may be older. */
  isBoundary: boolean;
}

// A user's list of commits to pass over is dropped, since git gives up where that file is missing.
const BLAME = ["blame", "--line-porcelain", "--no-textconv", "--no-ignore-revs-file", "-w"];

/** Follows lines that moved in from another file, unless that needs a file which a partial clone lacks. */
async function blame(repo: Repository, path: string): Promise<GitResult> {
  const run = (...options: string[]): Promise<GitResult> =>
    runGit(repo.disk.root, ["-c", "blame.showRoot=false", ...BLAME, ...options, "HEAD", "--", path]);
  const withMoves = await run("-C");
  return withMoves.status === 0 ? withMoves : run();
}

/** How each line of the last commit was written, by its text. Blaming the working tree would run its filters. */
const readCommittedLines = memoize((repo: Repository) =>
  memoize(async ({ path }: SourceText): Promise<Map<string, Writing> | "uncommitted" | "unknown"> => {
    if (!repo.git) return "unknown";
    if (!repo.files.isTracked(path)) return "uncommitted";
    const { status, stdout, stderr } = await blame(repo, path);
    if (/no such (path|ref)|bad revision/.test(stderr)) return "uncommitted";
    if (status !== 0 || stdout.includes("\0")) return "unknown";
    const entries = [...stdout.matchAll(/^([\da-f]{40,64}) ((?:[^\t\n][^\n]*\n)*)\t([^\n]*)/gm)];
    return new Map(
      entries.map(({ 1: commit = "", 2: header = "", 3: text = "" }) => [
        text.trim(),
        {
          commit,
          time: Number(/^author-time (\d+)/m.exec(header)?.[1]) * 1000,
          isBoundary: /^boundary$/m.test(header),
        },
      ]),
    );
  }),
);

function getLineText({ source, start }: Place): string {
  return source.slice(source.lineAt(start)).trim();
}

/** The last commit to change a line. */
export async function findWriting(repo: Repository, place: Place): Promise<Writing | "uncommitted" | "unknown"> {
  const lines = await readCommittedLines(repo)(place.source);
  if (typeof lines === "string") return lines;
  const writing = lines.get(getLineText(place));
  if (writing) return writing;
  // In a legacy code page, a committed line does not read the same here as on disk.
  return [...lines.keys()].some((text) => text.includes("\ufffd")) ? "unknown" : "uncommitted";
}

/** In milliseconds: 0 where history does not go back far enough to say, and infinite for an uncommitted line. */
export async function findWritingTime(repo: Repository, place: Place): Promise<number> {
  const lines = await readCommittedLines(repo)(place.source);
  if (typeof lines === "string") return 0;
  const writing = lines.get(getLineText(place));
  if (!writing) return Number.POSITIVE_INFINITY;
  return writing.isBoundary ? 0 : writing.time;
}
