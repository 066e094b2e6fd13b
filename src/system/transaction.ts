import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, resolve } from "node:path";
import { describeError, InputError } from "../text/errors.js";

export interface FileChange {
  path: string;
  /** Null deletes the file. */
  content: string | Buffer | null;
  /** The default is the mode that it had. */
  mode?: number;
}

/** Makes every change or none. A reader sees a file's old content or its new one, never a part. */
export function applyChanges(folder: string, changes: readonly FileChange[]): void {
  const undo: (() => void)[] = [];
  let current = "";
  try {
    const staged = changes.map(({ path, content, mode }) => {
      current = path;
      const located = resolve(folder, path);
      const real = existsSync(located) ? realpathSync(located) : located;
      const before = existsSync(real) ? takeSnapshot(real) : undefined;
      const temporary = `${real}.${process.pid}.tmp`;
      if (content !== null) {
        makeFolders(dirname(real), undo);
        undo.push(() => rmSync(temporary, { force: true }));
        writeFileSync(temporary, content, { flag: "wx" });
        const wanted = mode ?? before?.mode;
        if (wanted !== undefined) chmodSync(temporary, wanted);
      }
      return { path, real, before, temporary: content === null ? undefined : temporary };
    });
    for (const { path, real, before, temporary } of staged) {
      current = path;
      if (temporary) renameSync(temporary, real);
      else rmSync(resolve(folder, path));
      undo.push(() => {
        if (!before) return rmSync(real);
        writeFileSync(real, before.bytes);
        chmodSync(real, before.mode);
      });
    }
  } catch (error) {
    for (const step of undo.reverse()) step();
    throw new InputError(`cannot write ${current}: ${describeError(error)}`);
  }
}

function takeSnapshot(path: string): { bytes: Buffer; mode: number } {
  const { mode } = statSync(path);
  // Renaming over a read-only file would succeed, against its owner's wish.
  if ((mode & 0o222) === 0) throw new Error("it is read-only");
  accessSync(path, constants.W_OK);
  return { bytes: readFileSync(path), mode };
}

function makeFolders(folder: string, undo: (() => void)[]): void {
  if (existsSync(folder) && statSync(folder).isDirectory()) return;
  makeFolders(dirname(folder), undo);
  mkdirSync(folder);
  undo.push(() => rmdirSync(folder));
}
