import { readlinkSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { getName, getParent, joinPath, leavesRoot, listAncestors } from "../../system/paths.js";
import { decodeText } from "../../system/read-text.js";
import { dedupe, groupBy } from "../../text/collections.js";
import { Unreadable } from "../../text/errors.js";
import { explainTooLarge, limits } from "../../text/limits.js";
import { createBlobReader, type StoredFile, type StoredFiles } from "../git/stored-files.js";
import { Disk, describeEntry, type FileFacts, LINK_MODE, MOST_LINKS } from "./disk.js";

export const NOT_FETCHED = new Unreadable(
  "is outside the sparse checkout, and this partial clone has not fetched it",
  "Run `git sparse-checkout disable`, or clone without `--filter`.",
);

/** The working tree, and behind it the files that a sparse checkout leaves with git. */
export class SparseDisk extends Disk {
  readonly #children: Map<string, string[]>;
  readonly #readBlob: (file: StoredFile) => Buffer | undefined;

  constructor(
    root: string,
    readonly stored: StoredFiles = new Map(),
  ) {
    super(root);
    this.#readBlob = createBlobReader(root, stored);
    const folders = dedupe([...stored.keys()].map(getParent)).flatMap(listAncestors);
    this.#children = groupBy(dedupe([...stored.keys(), ...folders]).filter(Boolean), getParent);
  }

  /** A link, its target or both may be off the disk, where the system cannot follow them. */
  override realPath(path: string, links = 0): string | Unreadable {
    if (this.stored.size === 0 || leavesRoot(path) || path.length > limits.patternCharacters)
      return super.realPath(path);
    const link = listAncestors(path).findLast((above) => above !== "" && this.stat(above)?.isSymbolicLink());
    if (link === undefined) return this.stored.has(path) ? path : super.realPath(path);
    const file = this.stored.get(link);
    const written = file ? this.#readBlob(file)?.toString() : readlinkSync(join(this.root, link));
    if (written === undefined) return NOT_FETCHED;
    const target = joinPath(getParent(link), written, path.slice(link.length + 1));
    const isLost = isAbsolute(written) || leavesRoot(target) || links > MOST_LINKS;
    const real = isLost ? undefined : this.realPath(target, links + 1);
    if (real instanceof Unreadable || (real !== undefined && this.stat(real))) return real;
    return file
      ? new Unreadable(`is a link to \`${written}\`, which is not in the repository`, "Point it at a real file.")
      : super.realPath(path);
  }

  override stat(path: string): FileFacts | undefined {
    const file = this.stored.get(path);
    if (file) return describeEntry(file.mode, file.size);
    return super.stat(path) ?? (this.#children.has(path) ? describeEntry() : undefined);
  }

  override names(directory: string): string[] {
    const stored = this.#children.get(directory);
    return stored ? dedupe([...super.names(directory), ...stored.map(getName)]).sort() : super.names(directory);
  }

  protected override bytesAt(real: string): Buffer | Unreadable {
    const file = this.stored.get(real);
    return file ? (this.#readBlob(file) ?? NOT_FETCHED) : super.bytesAt(real);
  }

  protected override textAt(real: string): string | Unreadable {
    const file = this.stored.get(real);
    if (!file || file.mode === LINK_MODE) return super.textAt(real);
    const { size = 0 } = file;
    const bytes = size > limits.fileBytes ? explainTooLarge(size, limits.fileBytes, "file") : this.bytesAt(real);
    return bytes instanceof Unreadable ? bytes : decodeText(bytes);
  }
}
