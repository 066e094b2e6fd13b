import { existsSync, statSync, writeFileSync } from "node:fs";
import { describeError, InputError } from "../text/errors.js";
import { applyChanges } from "./transaction.js";

export function writeText(path: string, text: string): void {
  if (!existsSync(path) || statSync(path).isFile()) {
    applyChanges([{ path, content: text }]);
    return;
  }
  // A device or pipe, such as /dev/stdout, is written to rather than replaced.
  try {
    writeFileSync(path, text);
  } catch (error) {
    throw new InputError(`cannot write ${path}: ${describeError(error)}`);
  }
}
