import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const ALL = "dist/all-types";

/** Writes the declarations that the public API refers to, and no others. */
export function writeTypes() {
  const typescript = dirname(createRequire(import.meta.url).resolve("typescript/package.json"));
  const args = [join(typescript, "bin/tsc"), "-p", "tsconfig.types.json", "--outDir", ALL];
  execFileSync(process.execPath, args, { stdio: "inherit" });
  const reached = new Set([join("src", "index.d.ts")]);
  for (const path of reached) {
    cpSync(join(ALL, path), join("dist/types", path));
    for (const [, target] of readFileSync(join(ALL, path), "utf8").matchAll(/"(\.\.?\/[^"]+)\.js"/g))
      reached.add(join(dirname(path), `${target}.d.ts`));
  }
  rmSync(ALL, { recursive: true });
}
