import { lstatSync, readdirSync, readFileSync, readlinkSync, realpathSync, type Stats } from "node:fs";
import { join } from "node:path";
import { toPathInside } from "../../system/paths.js";
import { readText } from "../../system/read-text.js";
import { describeError, getErrorCode, Unreadable } from "../../text/errors.js";
import { explainTooLarge, limits } from "../../text/limits.js";
import { SourceText } from "../../text/source-text.js";

export type FileFacts = Pick<Stats, "size" | "mode" | "isFile" | "isDirectory" | "isSymbolicLink">;

export const LINK_MODE = 0o120000;
export const MOST_LINKS = 20;

/** For what is not on the disk, by git's mode. Without one it is a folder. */
export function describeEntry(mode?: number, size = 0): FileFacts {
  return {
    size,
    mode: mode ?? 0,
    isFile: () => mode !== undefined && mode !== LINK_MODE,
    isDirectory: () => mode === undefined,
    isSymbolicLink: () => mode === LINK_MODE,
  };
}

/** The only way to a repository's bytes. It follows no link that leaves the repository. */
export class Disk {
  readonly #texts = new Map<string, SourceText | Unreadable>();

  /** `root` is absolute and has no links in it. */
  constructor(readonly root: string) {}

  /** Where a path leads once links are followed. */
  realPath(path: string): string | Unreadable {
    try {
      const real = toPathInside(this.root, realpathSync.native(join(this.root, path)));
      if (real !== undefined) return real;
      return new Unreadable(
        "is a link that leaves the repository, so it was not read",
        "Keep its content in the repository.",
      );
    } catch (error) {
      if (getErrorCode(error) === "ELOOP") return new Unreadable("is a link in a loop", "Point it at a real file.");
      if (!this.stat(path)?.isSymbolicLink()) return path;
      const target = readlinkSync(join(this.root, path));
      return new Unreadable(
        `is a link to \`${target}\`, which does not exist`,
        "Point it at a real file, or delete it.",
      );
    }
  }

  /** Each real file is read once, and its text carries its real path. */
  read(path: string): SourceText | Unreadable {
    let text = this.#texts.get(path);
    if (!text) {
      const real = this.realPath(path);
      text = real instanceof Unreadable ? real : (this.#texts.get(real) ?? this.#load(real));
      this.#texts.set(path, text);
    }
    return text;
  }

  /** Reads a file without keeping it, for a pass over the whole repository. */
  peek(path: string): string | undefined {
    const real = this.realPath(path);
    const text = real instanceof Unreadable ? real : this.textAt(real);
    return text instanceof Unreadable ? undefined : text;
  }

  /** For a search, which can take more than a parser can. */
  readBytes(path: string): Buffer | Unreadable {
    const real = this.realPath(path);
    if (real instanceof Unreadable) return real;
    const stats = this.stat(real);
    if (!stats?.isFile()) return new Unreadable("is not a regular file", "Replace it with a text file.");
    return stats.size > limits.searchedBytes
      ? explainTooLarge(stats.size, limits.searchedBytes, "file that is searched for secrets")
      : this.bytesAt(real);
  }

  /** Of a link itself, not of its target. */
  stat(path: string): FileFacts | undefined {
    try {
      return lstatSync(`${this.root}/${path}`, { throwIfNoEntry: false });
    } catch {
      return undefined;
    }
  }

  /** Decoding drops the mark, so only the bytes show it. */
  hasByteOrderMark(path: string): boolean {
    const bytes = this.readBytes(path);
    return !(bytes instanceof Unreadable) && /^(efbbbf|fffe|feff)/.test(bytes.toString("hex", 0, 3));
  }

  /** Windows has no such mode, and runs any script. */
  isExecutable(path: string): boolean {
    return process.platform === "win32" || ((this.stat(path)?.mode ?? 0) & 0o100) !== 0;
  }

  /** The names in a folder, ignored ones included, in their true letter case. */
  names(directory: string): string[] {
    const real = this.realPath(directory);
    try {
      return real instanceof Unreadable ? [] : readdirSync(join(this.root, real)).sort();
    } catch {
      return [];
    }
  }

  protected bytesAt(real: string): Buffer | Unreadable {
    try {
      return readFileSync(join(this.root, real));
    } catch (error) {
      return new Unreadable(`cannot be read: ${describeError(error)}`, "Restore the file, or make it readable.");
    }
  }

  protected textAt(real: string): string | Unreadable {
    return readText(join(this.root, real));
  }

  #load(real: string): SourceText | Unreadable {
    const text = this.textAt(real);
    const loaded = text instanceof Unreadable ? text : new SourceText(real, text);
    this.#texts.set(real, loaded);
    return loaded;
  }
}
