import picomatch from "picomatch";
import { limits } from "../text/limits.js";
import { isWithin, toRelativePath } from "./paths.js";
import { createWildcardMatcher } from "./wildcards.js";

/** Each of these lets a regular expression try another way, and the ways multiply. */
const CHOICES = /\*+|[{(]/g;
const MOST_CHOICES = 4;

/** A test for paths. Dot files match, and a pattern that cannot be compiled matches nothing. */
export function createGlobMatcher(pattern: string): (path: string) => boolean {
  if (pattern.length > limits.patternCharacters) return () => false;
  if ((pattern.match(CHOICES)?.length ?? 0) > MOST_CHOICES || /[)\]]\+/.test(pattern)) {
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

const MOST_ALTERNATIVES = 64;

/** `a/{b,c}` as `a/b` and `a/c`; only the first alternatives of a very large product. */
export function expandBraces(pattern: string): string[] {
  if (pattern.length > limits.patternCharacters) return [pattern];
  let expanded = [pattern];
  for (let changed = true; changed; ) {
    changed = false;
    expanded = expanded.slice(0, MOST_ALTERNATIVES).flatMap((text) => {
      const group = /\{([^{},]*,[^{}]*)\}/.exec(text);
      if (!group) return text;
      changed = true;
      const after = text.slice(group.index + group[0].length);
      return (group[1] ?? "").split(",").map((choice) => text.slice(0, group.index) + choice.trim() + after);
    });
  }
  return expanded;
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
