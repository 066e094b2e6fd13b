// The runtime versions that a project's own files ask for.
import { getName } from "../system/paths.js";
import { findNearest } from "./manifests.js";
import type { Repository } from "./repository.js";

export interface RuntimeVersion {
  parts: number[];
  path: string;
  /** A version manager's exact choice, rather than the least that works. */
  isPin: boolean;
}

const NUMBER = "(\\d+(?:\\.\\d+)*)";
const ALONE = `^\\s*(?:v|ruby-)?${NUMBER}`;

/** Where each runtime's version is written: the file, the pattern, and whether it is a pin. */
const SOURCES = {
  node: [
    ["package.json", `"engines"\\s*:\\s*\\{[^}]*"node"\\s*:\\s*"[\\s>=^~v]*${NUMBER}`, false],
    [".nvmrc", ALONE, true],
    [".node-version", ALONE, true],
    [".tool-versions", `^node(?:js)? +${NUMBER}`, true],
  ],
  python: [
    ["pyproject.toml", `^(?:requires-)?python\\s*=\\s*["'][\\s>=^~]*${NUMBER}`, false],
    [".python-version", ALONE, true],
    [".tool-versions", `^python +${NUMBER}`, true],
  ],
  go: [["go.mod", `^go ${NUMBER}`, false]],
  rust: [["Cargo.toml", `^rust-version\\s*=\\s*"${NUMBER}`, false]],
  ruby: [[".ruby-version", ALONE, true]],
  php: [["composer.json", `"php"\\s*:\\s*"[\\s>=^~]*${NUMBER}`, false]],
} satisfies Record<string, [string, string, boolean][]>;

export type Runtime = keyof typeof SOURCES;

export function findRuntimeVersions(repo: Repository, runtime: Runtime, directory: string): RuntimeVersion[] {
  return SOURCES[runtime].flatMap(([name, pattern, isPin]) => {
    const path = findNearest(repo, directory, name);
    const version =
      path && new RegExp(pattern, getName(path).endsWith(".json") ? "" : "m").exec(repo.read(path)?.text ?? "")?.[1];
    return path && version ? { parts: version.split(".").map(Number), path, isPin } : [];
  });
}

/** Compares as far as both go, and no further than the minor version. */
export function compareVersions(a: readonly number[], b: readonly number[]): number {
  return (
    a
      .slice(0, Math.min(2, b.length))
      .map((part, index) => part - (b[index] ?? 0))
      .find(Boolean) ?? 0
  );
}
