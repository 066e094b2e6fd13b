import { getName, getParent, joinPath, leavesRoot, listAncestors } from "../../system/paths.js";
import { decodeText } from "../../system/read-text.js";
import { Unreadable } from "../../text/errors.js";
import { readBlobs } from "../git/blobs.js";
import type { ChangedFile } from "../git/changed-file.js";
import type { StoredFiles } from "../git/stored-files.js";
import { describeEntry, type FileFacts, LINK_MODE, MOST_LINKS } from "./disk.js";
import type { Listing } from "./listing.js";
import { SparseDisk } from "./sparse-disk.js";

export interface OverlayFile {
  mode: number;
  /** Undefined where git lacks the content. */
  bytes?: Buffer;
}

/** The working tree with some files replaced, in memory. */
export class OverlayDisk extends SparseDisk {
  readonly #folders: Set<string>;

  /** `files` holds null for a path that is absent. */
  constructor(
    root: string,
    readonly files: ReadonlyMap<string, OverlayFile | null>,
    stored?: StoredFiles,
  ) {
    super(root, stored);
    this.#folders = new Set([...files].flatMap(([path, file]) => (file ? listAncestors(getParent(path)) : [])));
  }

  /** With a change undone. Checking files out instead could run the repository's filters. */
  static async undoChanges(root: string, changes: readonly ChangedFile[], stored?: StoredFiles): Promise<OverlayDisk> {
    const earlier = changes.flatMap(({ before }) => before ?? []);
    const objects = earlier.map(({ object }) => object);
    const contents = await readBlobs(root, objects);
    const files = new Map<string, OverlayFile | null>(changes.map(({ path }) => [path, null]));
    for (const [index, { path, mode }] of earlier.entries())
      files.set(path, { mode: Number.parseInt(mode, 8), bytes: contents[index] });
    return new OverlayDisk(root, files, stored);
  }

  applyTo(current: Listing, isTracked: (path: string) => boolean): Listing {
    const listing = new Map(current);
    for (const [path, file] of this.files) {
      if (file) listing.set(path, { kind: file.mode === LINK_MODE ? "link" : "file", tracked: isTracked(path) });
      else listing.delete(path);
    }
    return listing;
  }

  override realPath(path: string, links = 0): string | Unreadable {
    const file = this.files.get(path);
    if (file === undefined) return super.realPath(path, links);
    if (file?.mode !== LINK_MODE) return path;
    const written = String(file.bytes);
    const target = joinPath(getParent(path), written);
    const isLost = written.startsWith("/") || leavesRoot(target) || links > MOST_LINKS;
    return isLost ? new Unreadable("is a link that cannot be followed", "") : this.realPath(target, links + 1);
  }

  override stat(path: string): FileFacts | undefined {
    const file = this.files.get(path);
    if (!file && !this.#folders.has(path)) return file === null ? undefined : super.stat(path);
    return describeEntry(file?.mode, file?.bytes?.length);
  }

  override names(directory: string): string[] {
    const restored = [...this.files.keys(), ...this.#folders].filter(
      (path) => path !== "" && getParent(path) === directory,
    );
    const all = new Set([...super.names(directory), ...restored.map(getName)]);
    return [...all].filter((name) => this.stat(joinPath(directory, name))).sort();
  }

  protected override bytesAt(real: string): Buffer | Unreadable {
    const file = this.files.get(real);
    return file === undefined ? super.bytesAt(real) : (file?.bytes ?? new Unreadable("did not exist", ""));
  }

  protected override textAt(real: string): string | Unreadable {
    const file = this.files.get(real);
    if (file === undefined) return super.textAt(real);
    return file?.bytes ? decodeText(file.bytes) : new Unreadable("did not exist", "");
  }
}
