import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";

export interface Input {
  path: string;
  /** Otherwise it is a PRD or a plan. */
  isCheckout: boolean;
}

function walk(path: string): Input[] {
  if (!statSync(path).isDirectory()) return [{ path, isCheckout: false }];
  if (existsSync(join(path, ".git"))) return [{ path, isCheckout: true }];
  return readdirSync(path)
    .filter((name) => !name.startsWith("."))
    .sort()
    .flatMap((name) => walk(join(path, name)));
}

/** Each git checkout at or below a path, and each file that is in none. */
export function findInputs(path: string): Input[] {
  const inputs = existsSync(path) ? walk(path) : [];
  if (inputs.length === 0) throw new Error(`there is no checkout or document at ${path}`);
  return inputs;
}
