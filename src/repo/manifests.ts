import tools from "../../standards/tools.json" with { type: "json" };
import type { DataNode } from "../data/data-node.js";
import { parseJson } from "../data/json.js";
import { parseToml, type TomlTable } from "../data/toml.js";
import { getExtension, getName, getParent, joinPath, listAncestors } from "../system/paths.js";
import { memoize, memoizeByKey } from "../text/collections.js";
import { Unreadable } from "../text/errors.js";
import { isDependency, isForeign } from "./files/file-roles.js";
import type { Repository } from "./repository.js";

export type Ecosystem = keyof typeof tools.ecosystems;

/** A `package.json` or `composer.json`. */
export interface Package {
  path: string;
  directory: string;
  data: DataNode;
}

export const getPackageAt = memoizeByKey((repo: Repository, path: string): Package | undefined => {
  if (!repo.files.isFile(path)) return undefined;
  const source = repo.read(path);
  // A broken manifest in a fixture or a template is somebody's test data, and no fault.
  const data = isForeign(repo.display(path)) ? source && parseJson(source) : repo.load("manifests", path, parseJson);
  return data && !(data instanceof Unreadable) ? { path, directory: getParent(path), data } : undefined;
});

/** The path of the file with one of these names that a tool started in `directory` would find. */
export function findNearest(repo: Repository, directory: string, ...names: string[]): string | undefined {
  return listAncestors(directory)
    .flatMap((folder) => names.map((name) => joinPath(folder, name)))
    .find((path) => repo.files.isFile(path));
}

/** Every Node package of the repository, the shallowest first. */
export const listNodePackages = memoize((repo: Repository): Package[] =>
  repo.files
    .findNamed("package.json")
    .filter((path) => !isDependency(path))
    .sort((a, b) => a.split("/").length - b.split("/").length)
    .flatMap((path) => getPackageAt(repo, path) ?? []),
);

export function listDependencies({ data }: Package): string[] {
  return ["dependencies", "devDependencies", "optionalDependencies", "peerDependencies"].flatMap(
    (section) => data.get(section)?.keys ?? [],
  );
}

export const getTomlAt = memoizeByKey((repo: Repository, path: string): TomlTable | undefined =>
  repo.files.isFile(path) && !isForeign(repo.display(path)) ? repo.load("manifests", path, parseToml) : undefined,
);

const ECOSYSTEM_BY_MARKER = new Map(
  Object.entries(tools.ecosystems).flatMap(([name, { markers }]) =>
    markers.map((marker) => [marker, name as Ecosystem]),
  ),
);

export function detectEcosystem(path: string): Ecosystem | undefined {
  return ECOSYSTEM_BY_MARKER.get(getName(path)) ?? ECOSYSTEM_BY_MARKER.get(`*.${getExtension(path)}`);
}

/** The files that show each ecosystem to be in use, anywhere in the repository. */
export const listEcosystems = memoize((repo: Repository): Map<Ecosystem, string[]> => {
  const found = new Map<Ecosystem, string[]>();
  for (const path of repo.files.all) {
    const ecosystem = detectEcosystem(path);
    if (!ecosystem || isDependency(path)) continue;
    if (!found.get(ecosystem)?.push(path)) found.set(ecosystem, [path]);
  }
  return found;
});
