import { resolveRealFolder } from "../system/folders.js";
import { getParent, isWithin, joinPath, listAncestors, toPathFrom, toRelativePath } from "../system/paths.js";
import { dedupe } from "../text/collections.js";
import { Unreadable } from "../text/errors.js";
import { type Place, SourceText } from "../text/source-text.js";
import { FileTree } from "./files/file-tree.js";
import { IgnoreRules } from "./files/ignore-rules.js";
import { listFromDisk, listFromGit } from "./files/listing.js";
import { OverlayDisk, type OverlayFile } from "./files/overlay-disk.js";
import { SparseDisk } from "./files/sparse-disk.js";
import type { ChangedFile } from "./git/changed-file.js";
import { findCheckout, type GitCheckout } from "./git/checkout.js";
import type { NoGit } from "./git/no-git.js";
import { DEFAULT_POLICY, type Policy } from "./policy.js";

/** The kinds of file that checks depend on. */
export type Input = "instructions" | "ci" | "settings" | "manifests" | "scripts" | "plans" | PartialInput;

/** Inputs that are never unusable as a whole: git's list of files, their text, and the paths, commands, globs and matches in them. */
type PartialInput = "checkout" | "contents" | "paths" | "commands" | "globs" | "matches";

/** A file that a check needed and could not use. */
export interface UnreadableFile {
  input: Input;
  path: string;
  cause: Unreadable;
}

/** What a check had to pass over, though it could use the rest. */
export interface SkippedPart {
  input: Input;
  /** Undefined for the checkout as a whole. */
  path: string | undefined;
  place: Place | undefined;
  /** Its reason reads on from the file's name. */
  cause: Unreadable;
}

/**
 * An opened repository. Everything else known about it is a lazily computed fact: a memoized
 * function that takes this object. Paths are relative to the root, even when a subfolder is checked.
 */
export class Repository {
  readonly unreadable = new Map<string, UnreadableFile>();
  readonly skipped = new Map<string, SkippedPart>();
  /** The paths that the change under review has deleted or moved. */
  readonly removed: string[] = [];
  /** The files in the checked folder, less the excluded ones. */
  readonly scopedFiles: string[];
  /** The checked folder and each one above it, where shared configuration may live. */
  readonly homes: string[];

  private constructor(
    readonly disk: SparseDisk,
    /** The checked folder; "" when it is the root. */
    readonly scope: string,
    readonly files: FileTree,
    readonly ignoreRules: IgnoreRules,
    /** The checkout, or the reason why git is not used. */
    private readonly checkout: GitCheckout | NoGit,
    readonly policy: Policy = DEFAULT_POLICY,
  ) {
    this.scopedFiles = files.listUnder(scope).filter((path) => !policy.excludes(path));
    this.homes = listAncestors(scope);
  }

  /** Opens `start`, or the folder at `path` from there. */
  static async open(start: string, path = "."): Promise<Repository> {
    const folder = resolveRealFolder(start, path);
    const checkout = findCheckout(folder);
    const opened: Repository | NoGit = checkout
      ? await Repository.#openCheckout(folder, checkout)
      : { kind: "no-repository" };
    if (opened instanceof Repository) return opened;

    const disk = new SparseDisk(folder);
    const ignoreRules = new IgnoreRules(disk);
    return new Repository(disk, "", new FileTree(listFromDisk(folder, ignoreRules), disk), ignoreRules, opened);
  }

  static async #openCheckout(folder: string, git: GitCheckout): Promise<Repository | NoGit> {
    const listed = await listFromGit(git.root);
    if ("kind" in listed) return listed;
    const disk = new SparseDisk(git.root, listed.stored);
    const scope = toPathFrom(git.root, folder);
    const ignoreRules = new IgnoreRules(disk, git.excludes);
    const files = new FileTree(listed.listing, disk);
    if (scope !== "" && files.listChildren(scope).length === 0) return { kind: "unlisted-folder" };
    return new Repository(disk, scope, files, ignoreRules, git);
  }

  applyPolicy(policy: Policy): Repository {
    return new Repository(this.disk, this.scope, this.files, this.ignoreRules, this.checkout, policy);
  }

  /** The repository as it would be with these changes undone. */
  async undoChanges(changes: readonly ChangedFile[]): Promise<Repository> {
    return this.#moveTo(await OverlayDisk.undoChanges(this.disk.root, changes, this.disk.stored), () => true);
  }

  /** The repository as it would be with these files written, or where null, deleted. */
  overlay(files: ReadonlyMap<string, OverlayFile | null>): Repository {
    return this.#moveTo(new OverlayDisk(this.disk.root, files, this.disk.stored), (path) => this.files.isTracked(path));
  }

  #moveTo(disk: OverlayDisk, isTracked: (path: string) => boolean): Repository {
    const ignoreRules = new IgnoreRules(disk, this.git?.excludes);
    const listed = [...disk.applyTo(this.files.listing, isTracked)].filter(
      ([path, { tracked }]) => tracked || !ignoreRules.ignores(path),
    );
    return new Repository(
      disk,
      this.scope,
      new FileTree(new Map(listed), disk),
      ignoreRules,
      this.checkout,
      this.policy,
    );
  }

  get git(): GitCheckout | undefined {
    return "kind" in this.checkout ? undefined : this.checkout;
  }

  get noGit(): NoGit | undefined {
    return "kind" in this.checkout ? this.checkout : undefined;
  }

  /** A path as the user would write it from the checked folder. */
  display(path: string): string {
    return toRelativePath(this.scope, path) || ".";
  }

  /** Whether a folder is the checked one, inside it, or above it. */
  concerns(directory: string): boolean {
    return isWithin(directory, this.scope) || isWithin(this.scope, directory);
  }

  /** The files called `name` in the checked folder, at any depth, or directly in a folder above it. */
  find(name: string): string[] {
    return this.files.findNamed(name).filter((path) => this.concerns(getParent(path)) && !this.policy.excludes(path));
  }

  /** The files and folders directly in the checked folder, those above it, and these subfolders of each. */
  listAtHome(...subfolders: string[]): string[] {
    const folders = this.homes.flatMap((home) => ["", ...subfolders].map((subfolder) => joinPath(home, subfolder)));
    return dedupe(folders).flatMap((folder) => this.files.listChildren(folder));
  }

  /** For a file that we can do without. */
  read(path: string): SourceText | undefined {
    const source = this.disk.read(path);
    return source instanceof SourceText ? source : undefined;
  }

  /** For a limit that bites. X1 names it once for each file, and no rule that lists `input` can pass. */
  recordSkipped(input: Input, at: Place | string | undefined, cause: Unreadable): void {
    const [path, place] = typeof at === "object" ? [at.source.path, at] : [at, undefined];
    const key = [input, path, cause.reason].join("\0");
    if (this.skipped.has(key) || (path !== undefined && this.policy.excludes(path))) return;
    this.skipped.set(key, { input, path, place, cause });
  }

  /** For a file that checks need: when it cannot be read or parsed, that is recorded in `unreadable`. */
  load<T>(input: Input, path: string, parse: (source: SourceText) => T | Unreadable): T | undefined {
    const source = this.disk.read(path);
    const result = source instanceof SourceText ? parse(source) : source;
    if (!(result instanceof Unreadable)) return result;
    const real = this.disk.realPath(path);
    const reported = typeof real === "string" ? real : path;
    if (!this.policy.excludes(reported)) this.unreadable.set(reported, { input, path: reported, cause: result });
    return undefined;
  }
}
