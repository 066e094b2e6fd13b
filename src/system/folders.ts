import { realpathSync, statSync } from "node:fs";
import { describeError, InputError } from "../text/errors.js";

export function realFolder(directory: string): string {
  try {
    if (statSync(directory).isDirectory()) return realpathSync.native(directory);
  } catch (error) {
    throw new InputError(`cannot open the folder ${directory}: ${describeError(error)}`);
  }
  throw new InputError(`${directory} is a file; give the folder to check`);
}
