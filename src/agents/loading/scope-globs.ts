// The globs that scope a rule file, matched as its agent matches them.
import { getFrontMatterField, readFrontMatter, readFrontMatterData } from "../../markdown/front-matter.js";
import { createGlobMatcher, findGlobLimit } from "../../system/globs.js";
import { isWithin, toRelativePath } from "../../system/paths.js";
import { dedupe } from "../../text/collections.js";
import { Unreadable } from "../../text/errors.js";
import { limits } from "../../text/limits.js";
import { narrow, type Place } from "../../text/source-text.js";
import type { AgentFile } from "./discovery.js";

export interface ScopeGlob {
  text: string;
  place: Place;
  /** Takes a path from the root. */
  matches: (path: string) => boolean;
}

const SCOPE_KEYS: Record<string, string> = {
  "claude-rule": "paths",
  "cline-rule": "paths",
  "cursor-rule": "globs",
  "windsurf-rule": "globs",
  "copilot-rule": "applyTo",
};

const TOO_MANY = new Unreadable(
  `has more than the limit of ${limits.globsPerRule} globs, and the rest were not checked`,
  "Use wider globs, or split the rule.",
);

function createMatcher(glob: string, { format, home }: AgentFile): ScopeGlob["matches"] {
  const bare = glob.replace(/\/$/, "");
  // Only in Copilot does `*.py` stop at the top folder.
  const anchored = bare.includes("/") || format === "copilot-rule" ? bare.replace(/^\.?\//, "") : `**/${bare}`;
  const spellings = [anchored, anchored.replace(/\*\*(?=[^/*])/g, "**/*"), anchored.replace(/[[\]()]/g, "\\$&")];
  const tests = [...new Set(spellings)].flatMap((pattern) => [
    createGlobMatcher(pattern),
    createGlobMatcher(`${pattern}/**`),
  ]);
  // Whether a nested Cursor or Windsurf rule matches from its folder or from the root is undocumented.
  const isEither = format === "cursor-rule" || format === "windsurf-rule";
  return (path) =>
    (isWithin(path, home) && tests.some((test) => test(toRelativePath(home, path)))) ||
    (isEither && home !== "" && tests.some((test) => test(path)));
}

/** One more than the limit at most, which shows that there are too many. */
function listWrittenGlobs({ source, format }: AgentFile): Omit<ScopeGlob, "matches">[] {
  const key = SCOPE_KEYS[format] ?? "";
  const field = source && getFrontMatterField(source, key);
  if (!source || !field) return [];
  const data = readFrontMatterData(source);
  const values =
    (data instanceof Unreadable ? undefined : data?.get(key)?.strings) ??
    field.value
      .replace(/(^|\s)#.*/g, "")
      .replace(/^\[|\]\s*$/g, "")
      .split(/(?:^|\n)[ \t]*- /);
  const area = source.place(field.keyPlace.end, readFrontMatter(source)?.place.end ?? 0);
  const texts = values
    .flatMap((value) => value.split(/[,\n](?![^{]{0,500}\})/))
    .map((text) => text.trim().replace(/^["']|["']$/g, ""))
    .filter((text) => text !== "" && !text.startsWith("!"));
  return dedupe(texts)
    .slice(0, limits.globsPerRule + 1)
    .map((text) => ({ text, place: narrow(area, text) }));
}

/** A glob over a limit may match any file, so it is never called dead. */
export function listScopeGlobs(file: AgentFile): ScopeGlob[] {
  return listWrittenGlobs(file)
    .slice(0, limits.globsPerRule)
    .map((glob) => ({ ...glob, matches: findGlobLimit(glob.text) ? () => true : createMatcher(glob.text, file) }));
}

export function findSkippedGlobs(file: AgentFile): { place: Place; cause: Unreadable }[] {
  return listWrittenGlobs(file).flatMap(({ text, place }, index) => {
    const cause = index < limits.globsPerRule ? findGlobLimit(text) : TOO_MANY;
    return cause ? { place, cause } : [];
  });
}
