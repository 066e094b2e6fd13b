// A change as the text that an agent judges.
import { structuredPatch } from "diff";
import type { Disk } from "../repo/files/disk.js";
import { OverlayDisk } from "../repo/files/overlay-disk.js";
import type { ChangedFile } from "../repo/git/changed-file.js";
import type { Repository } from "../repo/repository.js";
import { maskSecrets } from "../repo/secrets/credentials.js";
import { isEnvFile } from "../repo/secrets/env-files.js";
import { compareText } from "../text/collections.js";
import { InputError, Unreadable } from "../text/errors.js";
import { limits } from "../text/limits.js";
import { formatBytes } from "../text/wording.js";

export interface FileDiff {
  path: string;
  /** Its name and what happened to it. */
  head: string;
  lines: string[];
  /** The numbers that its new lines have. */
  added: Set<number>;
  /** Why its content is not shown, as a clause that follows its name. */
  withheld?: string;
}

const CONTEXT_LINES = 10;
/** Beyond this a file counts as rewritten, since the least difference takes quadratic time to find. */
const MOST_EDITS = 2000;

function readContent(repo: Repository, disk: Disk, path: string): string | Unreadable {
  if (isEnvFile(path)) return new Unreadable("may hold secrets", "");
  if (repo.policy.excludes(path)) return new Unreadable("is excluded by the configuration", "");
  if (!disk.stat(path)?.isSymbolicLink()) {
    const source = disk.read(path);
    return source instanceof Unreadable ? source : maskSecrets(source.text);
  }
  const target = disk.realPath(path);
  return `(a symbolic link${typeof target === "string" ? ` to ${repo.display(target)}` : ""})\n`;
}

function listHunks(before: string, after: string): { newStart: number; lines: string[] }[] {
  const options = { context: CONTEXT_LINES, maxEditLength: MOST_EDITS };
  const patch = before && after ? structuredPatch("", "", before, after, "", "", options) : undefined;
  const markLines = (mark: string, text: string): string[] =>
    text === ""
      ? []
      : text
          .replace(/\n$/, "")
          .split("\n")
          .map((line) => mark + line);
  return patch?.hunks ?? [{ newStart: 1, lines: [...markLines("-", before), ...markLines("+", after)] }];
}

function diffFile(repo: Repository, earlier: Disk, { path, before, isDeleted }: ChangedFile): FileDiff {
  const event = !before
    ? "new"
    : isDeleted
      ? "deleted"
      : before.path === path
        ? "changed"
        : `renamed from ${repo.display(before.path)}`;
  const diff: FileDiff = { path, head: `=== ${repo.display(path)} (${event})`, lines: [], added: new Set() };
  const [from, to] = [
    before ? readContent(repo, earlier, before.path) : "",
    isDeleted ? "" : readContent(repo, repo.disk, path),
  ];
  if (to instanceof Unreadable || (isDeleted && from instanceof Unreadable)) {
    const { reason } = (isDeleted ? from : to) as Unreadable;
    return { ...diff, head: `${diff.head}: not shown, because it ${reason}`, withheld: reason };
  }
  for (const { newStart, lines } of listHunks(typeof from === "string" ? from : "", to)) {
    diff.lines.push(`@@ line ${newStart} @@`);
    let number = newStart;
    for (const line of lines) {
      diff.lines.push(line);
      if (line.startsWith("+")) diff.added.add(number);
      if (/^[+ ]/.test(line)) number++;
    }
  }
  return diff;
}

/** Made from the files as we decode them, so that neither an encoding nor a git attribute can hide a change. */
export async function diffChanges(repo: Repository, changes: readonly ChangedFile[]): Promise<FileDiff[]> {
  const earlier = await OverlayDisk.undoChanges(repo.disk.root, changes);
  return changes.toSorted((a, b) => compareText(a.path, b.path)).map((change) => diffFile(repo, earlier, change));
}

export function renderDiffText(files: readonly FileDiff[]): string {
  return files.map(({ head, lines }) => [head, ...lines].join("\n")).join("\n");
}

/** The whole diff in parts of at most `room` bytes. A file is split only if it fills a part on its own. */
export function splitDiff(files: readonly FileDiff[], room: number): string[] {
  const parts: string[][] = [];
  let left = 0;
  const countBytes = (text: string): number => Buffer.byteLength(text) + 1;
  const add = (line: string): void => {
    parts.at(-1)?.push(line);
    left -= countBytes(line);
  };
  const startPart = (): void => {
    parts.push([]);
    left = room;
  };
  for (const file of files) {
    if (countBytes(renderDiffText([file])) > left) startPart();
    add(file.head);
    const continued = `${file.head}, continued`;
    for (const line of file.lines) {
      if (countBytes(continued) + countBytes(line) > room)
        throw new InputError(
          `${file.path} has a line too long for the limit of ${formatBytes(limits.promptBytes)} per prompt; put the file under \`exclude\` in the configuration`,
        );
      if (countBytes(line) > left) {
        startPart();
        add(continued);
      }
      add(line);
    }
  }
  return parts.map((lines) => lines.join("\n"));
}
