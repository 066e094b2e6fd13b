// Whether a path or glob that the listing lacks may exist all the same.
import { getParent } from "../../system/paths.js";
import type { Repository } from "../repository.js";

export function isGlob(text: string): boolean {
  return text.includes("*");
}

/** The part of a glob before its first wildcard. */
export function getFixedPart(path: string): string {
  return isGlob(path) ? getParent(path.slice(0, path.indexOf("*") + 1)) : path;
}

/** Ignored, inside a submodule or outside the repository: it may exist where we cannot see. */
export function mayExistUnseen(repo: Repository, path: string): boolean {
  const sample = path.replace(/\*+/g, "x");
  return (
    repo.files.getKind(getFixedPart(path)) === "unknown" ||
    [sample, `${sample}/`, `${sample}/x`].some((candidate) => repo.ignoreRules.ignores(candidate))
  );
}
