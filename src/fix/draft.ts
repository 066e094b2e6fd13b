// Edits applied in memory, so that their effect can be shown and checked before any file is touched.
import { existsSync, lstatSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { OverlayFile } from "../repo/files/overlay-disk.js";
import type { Repository } from "../repo/repository.js";
import { isWithin, joinPath, listAncestors } from "../system/paths.js";
import { applyChanges } from "../system/transaction.js";
import { groupBy } from "../text/collections.js";
import { decode } from "../text/decode.js";
import { digestSource, type Edit, spliceText } from "../text/edits.js";
import { encodeAs } from "../text/encode.js";
import { InputError, Unreadable } from "../text/errors.js";
import { SourceText } from "../text/source-text.js";

type Content = Required<OverlayFile>;

/** An edit that this repository cannot take. Other fixes can still be made. */
export class Unfit extends Error {}

export class Draft {
  constructor(
    private readonly base: Repository,
    /** Null for a file that is gone. */
    readonly files: ReadonlyMap<string, Content | null> = new Map(),
    /** What the disk held when each file was first touched. */
    readonly originals: Map<string, Content | null> = new Map(),
    /** Each moved file's old path, by its new one. */
    readonly moves: ReadonlyMap<string, string> = new Map(),
  ) {}

  /** The repository as it would be. */
  toRepository(): Repository {
    return this.base.overlay(this.files);
  }

  apply(edits: readonly Edit[]): Draft {
    const [files, moves] = [new Map(this.files), new Map(this.moves)];
    const getCurrent = (path: string): Content | null =>
      files.has(path) ? (files.get(path) ?? null) : this.#getOriginal(path);
    const replacements = edits.filter((edit) => edit.kind === "replace");
    for (const [path, own] of groupBy(replacements, (edit) => edit.path)) {
      const file = getCurrent(path);
      const source = new SourceText(path, (file && decode(file.bytes)) ?? "");
      if (!file || own.some(({ basis }) => basis !== digestSource(source))) throw this.#refuseChanged(path);
      if (!encodeAs(file.bytes, source.saved).equals(file.bytes))
        throw new Unfit(`${this.base.display(path)} has damaged bytes that an edit would lose`);
      files.set(path, { ...file, bytes: encodeAs(file.bytes, spliceText(source, own)) });
    }
    for (const edit of edits) {
      if (edit.kind === "replace") continue;
      const path = this.#resolveTarget(edit.path);
      const file = getCurrent(path);
      if (edit.kind === "create")
        files.set(path, { bytes: Buffer.from(edit.text), mode: edit.isExecutable ? 0o755 : (file?.mode ?? 0o644) });
      else if (!file) throw this.#refuseChanged(path);
      else if (edit.kind === "make-executable") files.set(path, { ...file, mode: file.mode | 0o111 });
      else if (path !== edit.path || getCurrent(this.#resolveTarget(edit.to)))
        throw new Unfit(
          `${this.base.display(edit.to)} is taken, or ${this.base.display(edit.path)} is a link; use \`git mv\``,
        );
      else {
        files.set(path, null).set(edit.to, file);
        moves.set(edit.to, path);
      }
    }
    return new Draft(this.base, files, this.originals, moves);
  }

  /** Makes every change or none. */
  write(): void {
    for (const path of this.files.keys()) {
      const [was, is] = [this.originals.get(path), this.#read(path)];
      if (was && is ? !was.bytes.equals(is.bytes) : !was !== !is) throw this.#refuseChanged(path);
    }
    applyChanges(
      this.base.disk.root,
      [...this.files].map(([path, file]) => ({
        path: join(this.base.disk.root, path),
        content: file?.bytes ?? null,
        // A plain new file takes the user's own default mode.
        mode: file && file.mode !== (this.originals.get(path)?.mode ?? 0o644) ? file.mode : undefined,
      })),
    );
  }

  #getOriginal(path: string): Content | null {
    if (!isWithin(path, this.base.scope)) throw new Unfit(`${this.base.display(path)} is outside the checked folder`);
    if (this.base.disk.stored.has(path)) throw new Unfit(`${this.base.display(path)} is outside the sparse checkout`);
    if (!this.originals.has(path)) this.originals.set(path, this.#read(path));
    return this.originals.get(path) ?? null;
  }

  #read(path: string): Content | null {
    const absolute = join(this.base.disk.root, path);
    if (!existsSync(absolute)) return null;
    const stats = lstatSync(absolute);
    if (!stats.isFile()) throw new Unfit(`${this.base.display(path)} is not a regular file`);
    return { bytes: readFileSync(absolute), mode: stats.mode & 0o777 };
  }

  /** Where a write to this path would land. */
  #resolveTarget(path: string): string {
    const existing = listAncestors(path).find((above) => this.base.disk.stat(above)) ?? "";
    const real = this.base.disk.realPath(existing);
    if (real instanceof Unreadable)
      throw new InputError(
        `cannot write ${this.base.display(path)}: ${this.base.display(existing)} is a link that leaves the repository or leads nowhere`,
      );
    return joinPath(real, path.slice(existing.length));
  }

  #refuseChanged(path: string): InputError {
    return new InputError(
      `${this.base.display(path)} changed after it was read, so nothing was written; run the command again`,
    );
  }
}
