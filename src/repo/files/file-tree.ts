import { getName, getParent, isWithin, joinPath, leavesRoot } from "../../system/paths.js";
import { findFirstIndexWhere, groupBy } from "../../text/collections.js";
import { limits } from "../../text/limits.js";
import type { Disk } from "./disk.js";
import type { Listing } from "./listing.js";

/** `unknown` is for a path inside a submodule or behind a link that leads out: it may well exist. */
export type PathKind = "file" | "directory" | "unknown";

/** The repository's files, listed once. Look-ups respect letter case on every file system. */
export class FileTree {
  /** Every file and link, sorted. */
  readonly all: string[];
  readonly #children = new Map<string, string[]>([["", []]]);
  #byName: Map<string, string[]> | undefined;

  constructor(
    readonly listing: Listing,
    private readonly disk: Disk,
  ) {
    const paths = [...listing.keys()].sort();
    for (const path of paths) this.#add(path);
    this.all = paths.filter((path) => listing.get(path)?.kind !== "opaque");
  }

  getKind(path: string): PathKind | undefined {
    if (this.#children.has(path)) return "directory";
    const listed = this.listing.get(path);
    if (listed?.kind === "file") return "file";
    if (listed?.kind === "opaque") return "directory";
    if (leavesRoot(path) || path.length > limits.patternCharacters) return "unknown";

    let known = path;
    while (!this.listing.has(known) && !this.#children.has(known)) known = getParent(known);
    const entry = this.listing.get(known);
    if (entry?.kind === "opaque") return "unknown";
    if (!entry || (entry.kind === "file" && entry.tracked)) return undefined;
    const real = this.disk.realPath(known);
    if (typeof real !== "string") return "unknown";
    return real === known ? undefined : this.getKind(joinPath(real, path.slice(known.length)));
  }

  isFile(path: string): boolean {
    return this.getKind(path) === "file";
  }

  isDirectory(path: string): boolean {
    return this.getKind(path) === "directory";
  }

  /** Whether the path itself is listed as a file or link, whatever it leads to. */
  has(path: string): boolean {
    return this.listing.has(path);
  }

  isTracked(path: string): boolean {
    return this.listing.get(path)?.tracked ?? false;
  }

  /** The files and folders directly in a folder. */
  listChildren(directory: string): readonly string[] {
    return this.#children.get(directory) ?? [];
  }

  /** The files at any depth in a folder. If it is a link, they keep the spelling that goes through it. */
  listUnder(directory: string): string[] {
    if (directory === "") return this.all;
    if (!this.isDirectory(directory)) return [];
    const real = this.#children.has(directory) ? directory : this.disk.realPath(directory);
    if (typeof real !== "string") return [];
    const files = this.#collect(real);
    return real === directory ? files : files.map((path) => joinPath(directory, path.slice(real.length)));
  }

  /** The files and folders whose name is this one in any letter case. */
  findNamedLike(name: string): readonly string[] {
    this.#byName ??= groupBy([...this.#children.values()].flat(), (path) => getName(path).toLowerCase());
    return this.#byName.get(name.toLowerCase()) ?? [];
  }

  /** The files and folders with exactly this name, anywhere in `directory`. */
  findNamed(name: string, directory = ""): string[] {
    return this.findNamedLike(name).filter((path) => getName(path) === name && isWithin(path, directory));
  }

  #collect(directory: string): string[] {
    // The paths are sorted, so a folder's files stand together, and "0" is the character after "/".
    if (directory === "") return this.all;
    const findFirstFrom = (first: string): number => findFirstIndexWhere(this.all, (path) => path >= first);
    return this.all.slice(findFirstFrom(`${directory}/`), findFirstFrom(`${directory}0`));
  }

  #add(path: string): void {
    const parent = getParent(path);
    const siblings = this.#children.get(parent);
    if (siblings) {
      siblings.push(path);
    } else {
      this.#children.set(parent, [path]);
      this.#add(parent);
    }
  }
}
