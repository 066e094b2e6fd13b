import { existsSync, statSync, writeFileSync } from "node:fs";
import { describeError, InputError } from "../text/errors.js";
import { locate } from "./folders.js";
import { applyChanges } from "./transaction.js";

export function writeText(folder: string, path: string, text: string): void {
  const located = locate(folder, path);
  if (!existsSync(located) || statSync(located).isFile()) {
    applyChanges(folder, [{ path, content: text }]);
    return;
  }
  // A device or pipe, such as /dev/stdout, is written to rather than replaced.
  try {
    writeFileSync(located, text);
  } catch (error) {
    throw new InputError(`cannot write ${path}: ${describeError(error)}`);
  }
}
