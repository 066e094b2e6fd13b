import { isWithin, joinPath, leavesRoot, nameOf, parentOf } from "../../system/paths.js";
import { firstIndexWhere, groupBy } from "../../text/collections.js";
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

  kind(path: string): PathKind | undefined {
    if (this.#children.has(path)) return "directory";
    const listed = this.listing.get(path);
    if (listed?.kind === "file") return "file";
    if (listed?.kind === "opaque") return "directory";
    if (leavesRoot(path) || path.length > limits.patternCharacters) return "unknown";

    let known = path;
    while (!this.listing.has(known) && !this.#children.has(known)) known = parentOf(known);
    const entry = this.listing.get(known);
    if (entry?.kind === "opaque") return "unknown";
    if (!entry || (entry.kind === "file" && entry.tracked)) return undefined;
    const real = this.disk.realPath(known);
    if (typeof real !== "string") return "unknown";
    return real === known ? undefined : this.kind(joinPath(real, path.slice(known.length)));
  }

  isFile(path: string): boolean {
    return this.kind(path) === "file";
  }

  isDirectory(path: string): boolean {
    return this.kind(path) === "directory";
  }

  /** Whether the path itself is listed as a file or link, whatever it leads to. */
  has(path: string): boolean {
    return this.listing.has(path);
  }

  isTracked(path: string): boolean {
    return this.listing.get(path)?.tracked ?? false;
  }

  /** The files and folders directly in a folder. */
  childrenOf(directory: string): readonly string[] {
    return this.#children.get(directory) ?? [];
  }

  /** The files at any depth in a folder. If it is a link, they keep the spelling that goes through it. */
  under(directory: string): string[] {
    if (directory === "") return this.all;
    if (!this.isDirectory(directory)) return [];
    const real = this.#children.has(directory) ? directory : this.disk.realPath(directory);
    if (typeof real !== "string") return [];
    const files = this.#collect(real);
    return real === directory ? files : files.map((path) => joinPath(directory, path.slice(real.length)));
  }

  /** The files and folders whose name is this one in any letter case. */
  namedLike(name: string): readonly string[] {
    this.#byName ??= groupBy([...this.#children.values()].flat(), (path) => nameOf(path).toLowerCase());
    return this.#byName.get(name.toLowerCase()) ?? [];
  }

  /** The files and folders with exactly this name, anywhere in `directory`. */
  named(name: string, directory = ""): string[] {
    return this.namedLike(name).filter((path) => nameOf(path) === name && isWithin(path, directory));
  }

  #collect(directory: string): string[] {
    // The paths are sorted, so a folder's files stand together, and "0" is the character after "/".
    if (directory === "") return this.all;
    const from = (first: string): number => firstIndexWhere(this.all, (path) => path >= first);
    return this.all.slice(from(`${directory}/`), from(`${directory}0`));
  }

  #add(path: string): void {
    const parent = parentOf(path);
    const siblings = this.#children.get(parent);
    if (siblings) {
      siblings.push(path);
    } else {
      this.#children.set(parent, [path]);
      this.#add(parent);
    }
  }
}
