// Where Claude Code keeps the transcripts of a folder.
import { readdirSync, realpathSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join } from "node:path";
import { isObject, type JsonObject } from "../../data/json-value.js";
import { streamLines } from "../../system/lines.js";
import { toPathInside } from "../../system/paths.js";
import { compareText } from "../../text/collections.js";
import { attempt } from "../../text/errors.js";
import { limits } from "../../text/limits.js";

export interface Transcript {
  path: string;
  modified: number;
}

/** Claude Code cuts a longer folder name here, and adds a hash. */
const LONGEST_NAME = 200;
const RECORDS_TO_FIND_FOLDER = 200;

export function getDefaultSessionRoot(): string {
  return join(process.env.CLAUDE_CONFIG_DIR || join(homedir(), ".claude"), "projects");
}

function parseRecord(line: string | undefined): JsonObject | undefined {
  const value: unknown = attempt(() => JSON.parse(line ?? ""));
  return isObject(value) ? value : undefined;
}

/** Undefined for a line that is no record, or is over the limit. */
export function* readRecords(path: string): Generator<JsonObject | undefined> {
  for (const line of streamLines(path, limits.transcriptLineCharacters))
    if (line === undefined || /\S/.test(line)) yield parseRecord(line);
}

function listPaths(folder: string): string[] {
  return (attempt(() => readdirSync(folder)) ?? []).map((name) => join(folder, name));
}

/** Subagents have files of their own, in which no person speaks. */
function listTranscripts(folder: string): Transcript[] {
  return listPaths(folder).flatMap((path) => {
    const stats = /^(?!agent-).*\.jsonl$/.test(basename(path)) ? attempt(() => statSync(path)) : undefined;
    return stats?.isFile() ? { path, modified: stats.mtimeMs } : [];
  });
}

function findStartFolder({ path }: Transcript): string | undefined {
  let left = RECORDS_TO_FIND_FOLDER;
  for (const record of readRecords(path)) {
    if (typeof record?.cwd === "string") return record.cwd;
    if (--left === 0) break;
  }
  return undefined;
}

/** A path as the checked folder spells it, even if it came through a link or is gone. Undefined for one outside. */
export function toPathInFolder(folder: string, path: string): string | undefined {
  return toPathInside(folder, path) ?? toPathInside(folder, attempt(() => realpathSync.native(path)) ?? path);
}

/** Those of the sessions that were started in `folder` or below, the newest first. */
export function findTranscripts(folder: string, root: string): Transcript[] {
  const own = folder.replace(/[^A-Za-z0-9]/g, "-").toLowerCase();
  const projects = [root, join(root, "projects")].flatMap(listPaths);
  const named = projects.filter((path) => basename(path).toLowerCase().startsWith(own.slice(0, LONGEST_NAME)));
  // The name is only a guide: `/app-web` and `/app/web` share one, and a link gives another.
  const isOurs = (transcript: Transcript): boolean => {
    const cwd = attempt(() => findStartFolder(transcript));
    const home = dirname(transcript.path);
    return cwd === undefined
      ? home === join(root, ".") || basename(home).toLowerCase() === own
      : toPathInFolder(folder, cwd) !== undefined;
  };
  return [join(root, "."), ...(named.length > 0 ? named : projects)]
    .flatMap(listTranscripts)
    .filter(isOurs)
    .sort((a, b) => b.modified - a.modified || compareText(a.path, b.path));
}
