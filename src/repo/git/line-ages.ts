import { memoize } from "../../text/collections.js";
import type { Place, SourceText } from "../../text/source-text.js";
import type { Repository } from "../repository.js";
import { runGit } from "./run-git.js";

/** When each line of the last commit was written, by its text. Blaming the working tree would run its filters. */
const readCommittedLines = memoize((repo: Repository) =>
  memoize(async ({ path }: SourceText): Promise<Map<string, number> | undefined> => {
    if (!repo.git || !repo.files.isTracked(path)) return undefined;
    const args = [
      "-c",
      "blame.showRoot=false",
      "blame",
      "--line-porcelain",
      "--no-textconv",
      "--no-ignore-revs-file",
      "-w",
      "HEAD",
      "--",
      path,
    ];
    const { status, stdout } = await runGit(repo.disk.root, args);
    if (status !== 0 || stdout.includes("\0")) return undefined;
    const entries = [...stdout.matchAll(/^author-time (\d+)\n((?:[^\t\n][^\n]*\n)*)\t([^\n]*)/gm)];
    return new Map(
      entries.map(({ 1: time, 2: header = "", 3: text = "" }) => [
        text.trim(),
        /^boundary$/m.test(header) ? 0 : Number(time) * 1000,
      ]),
    );
  }),
);

/** In milliseconds: 0 where history does not go back far enough to say, and infinite for an uncommitted line. */
export async function findWritingTime(repo: Repository, { source, start }: Place): Promise<number> {
  const lines = await readCommittedLines(repo)(source);
  return lines ? (lines.get(source.slice(source.lineAt(start)).trim()) ?? Number.POSITIVE_INFINITY) : 0;
}
