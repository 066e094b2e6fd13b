import picomatch from "picomatch";
import { Unreadable } from "../text/errors.js";
import { limits } from "../text/limits.js";
import { isWithin, toRelativePath } from "./paths.js";
import { createWildcardMatcher } from "./wildcards.js";

/** Each of these lets a regular expression try another way, and the ways multiply. */
const CHOICES = /\*+|[{(]/g;
const MOST_CHOICES = 4;

function mayBacktrack(pattern: string): boolean {
  return (pattern.match(CHOICES)?.length ?? 0) > MOST_CHOICES || /[)\]]\+/.test(pattern);
}

/** A test for paths. Dot files match, and a pattern that cannot be compiled matches nothing. */
export function createGlobMatcher(pattern: string): (path: string) => boolean {
  if (pattern.length > limits.patternCharacters) return () => false;
  if (mayBacktrack(pattern)) {
    const matchers = expandBraces(pattern).map(createWildcardMatcher);
    return (path) => matchers.some((matches) => matches(path));
  }
  try {
    const expression = picomatch.makeRe(pattern, { dot: true, windows: false, noextglob: true });
    return (path) => expression.test(path);
  } catch {
    return () => false;
  }
}

/** `a/{b,c}` as `a/b` and `a/c`; only the first alternatives of a very large product. */
export function expandBraces(pattern: string, most = limits.braceAlternatives): string[] {
  if (pattern.length > limits.patternCharacters) return [pattern];
  let expanded = [pattern];
  for (let changed = true; changed; ) {
    changed = false;
    const next = expanded.flatMap((text) => {
      const group = /\{([^{},]*,[^{}]*)\}/.exec(text);
      if (!group) return text;
      changed = true;
      const after = text.slice(group.index + group[0].length);
      return (group[1] ?? "").split(",").map((choice) => text.slice(0, group.index) + choice.trim() + after);
    });
    expanded = [...new Set(next)].slice(0, most);
  }
  return expanded;
}

/** The limit that keeps a path or glob from being checked in full, if there is one. */
export function findGlobLimit(pattern: string): Unreadable | undefined {
  const { patternCharacters, braceAlternatives } = limits;
  if (pattern.length > patternCharacters)
    return new Unreadable(
      `has a path or glob over the limit of ${patternCharacters} characters, which was not checked`,
      "Shorten it, or split it into several.",
    );
  if (expandBraces(pattern, braceAlternatives + 1).length <= braceAlternatives) return undefined;
  return new Unreadable(
    `has braces that give more than the limit of ${braceAlternatives} alternatives, which were not checked`,
    "Use a wildcard, or split it into several.",
  );
}

/** Globs as in .gitignore: from `home`, a bare name at any depth, a folder with all in it, and `!` to take back. */
export function createPathFilter(globs: readonly string[], home: string): (path: string) => boolean {
  const tests = globs.map((written) => {
    const glob = written.replace(/^!|\/$/g, "");
    const anchored = glob.includes("/") ? glob.replace(/^\.?\//, "") : `**/${glob}`;
    return {
      takesBack: written.startsWith("!"),
      matchers: [createGlobMatcher(anchored), createGlobMatcher(`${anchored}/**`)],
    };
  });
  return (path) => {
    if (tests.length === 0 || !isWithin(path, home)) return false;
    const inner = toRelativePath(home, path);
    return tests.findLast(({ matchers }) => matchers.some((matches) => matches(inner)))?.takesBack === false;
  };
}
