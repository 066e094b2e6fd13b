// Paths inside a repository: relative to its root, with forward slashes, and "" for the root itself.
import { isAbsolute, posix, relative, sep } from "node:path";

export function getParent(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

export function getName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** Lower case, without the dot. */
export function getExtension(path: string): string {
  const dot = path.lastIndexOf(".");
  return dot > 0 && path[dot - 1] !== "/" && !path.includes("/", dot) ? path.slice(dot + 1).toLowerCase() : "";
}

const NEEDS_NORMALISING = /(?:^|\/)\.{0,2}(?:\/|$)/;

/** Joins and normalises. A result that leaves the repository starts with "..". */
export function joinPath(...parts: string[]): string {
  const plain = parts.filter(Boolean).join("/");
  if (plain === "" || !NEEDS_NORMALISING.test(plain)) return plain;
  const joined = posix.join(".", plain).replace(/\/$/, "");
  return joined === "." ? "" : joined;
}

export function leavesRoot(path: string): boolean {
  return path === ".." || path.startsWith("../");
}

export function isWithin(path: string, directory: string): boolean {
  return directory === "" || path === directory || (path.startsWith(directory) && path[directory.length] === "/");
}

export function toRelativePath(directory: string, path: string): string {
  return directory === "" ? path : posix.relative(`/${directory}`, `/${path}`);
}

/** The directory itself, then each one above it up to the root. */
export function listAncestors(directory: string): string[] {
  const ancestors = [directory];
  for (let path = directory; path !== ""; ancestors.push(path)) path = getParent(path);
  return ancestors;
}

/** One of the system's own paths as seen from a folder, with forward slashes. */
export function toPathFrom(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, "/");
}

/** Like `toPathFrom`, but undefined for a path outside the folder, or on another drive. */
export function toPathInside(folder: string, path: string): string | undefined {
  const inner = toPathFrom(folder, path);
  return leavesRoot(inner) || isAbsolute(inner) ? undefined : inner;
}

export function toForwardSlashes(path: string): string {
  return path.replaceAll("\\", "/");
}
