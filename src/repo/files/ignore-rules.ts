import ignore, { type Ignore } from "ignore";
import { joinPath, leavesRoot } from "../../system/paths.js";
import { limits } from "../../text/limits.js";
import { SourceText } from "../../text/source-text.js";
import type { Disk } from "./disk.js";

export function createGitignoreMatcher(patterns: string): Ignore {
  return ignore({ ignorecase: false, allowRelativePaths: true }).add(
    // A longer line matches no path, and would not compile.
    patterns.split("\n").filter(({ length }) => length <= limits.patternCharacters),
  );
}

/** Git's ignore rules, from the `.gitignore` files and `info/exclude`. A user's global ones protect nobody else. */
export class IgnoreRules {
  readonly #matchers = new Map<string, Ignore | undefined>();
  readonly #folders = new Map<string, boolean>();
  readonly #excludes: Ignore;

  constructor(
    private readonly disk: Disk,
    excludes = "",
  ) {
    this.#excludes = createGitignoreMatcher(excludes);
  }

  /** Whether git would ignore this path, existing or not. A folder's path ends with a slash. */
  ignores(path: string): boolean {
    if (path === "" || path === "/" || leavesRoot(path) || path.length > limits.patternCharacters) return false;
    const parent = path.slice(0, path.lastIndexOf("/", path.length - 2) + 1);
    let parentIgnored = this.#folders.get(parent);
    if (parentIgnored === undefined) {
      parentIgnored = this.ignores(parent);
      this.#folders.set(parent, parentIgnored);
    }
    return parentIgnored || this.#matches(path, parent);
  }

  /** The nearest file with an opinion decides. */
  #matches(path: string, parent: string): boolean {
    for (let folder = parent; ; folder = folder.slice(0, folder.lastIndexOf("/", folder.length - 2) + 1)) {
      const verdict = this.#getMatcher(folder)?.test(path.slice(folder.length));
      if (verdict?.ignored || verdict?.unignored) return verdict.ignored;
      if (folder === "" || folder === "/") return this.#excludes.ignores(path);
    }
  }

  #getMatcher(folder: string): Ignore | undefined {
    if (!this.#matchers.has(folder)) {
      const path = joinPath(folder, ".gitignore");
      const source = this.disk.stat(path) && this.disk.read(path);
      this.#matchers.set(folder, source instanceof SourceText ? createGitignoreMatcher(source.text) : undefined);
    }
    return this.#matchers.get(folder);
  }
}
