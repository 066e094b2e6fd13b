import tools from "../../standards/tools.json" with { type: "json" };
import type { DataNode } from "../data/data-node.js";
import { parseJson } from "../data/json.js";
import { parseToml, type TomlTable } from "../data/toml.js";
import { ancestorsOf, extensionOf, joinPath, nameOf, parentOf } from "../system/paths.js";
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

export const packageAt = memoizeByKey((repo: Repository, path: string): Package | undefined => {
  if (!repo.files.isFile(path)) return undefined;
  const source = repo.read(path);
  // A broken manifest in a fixture or a template is somebody's test data, and no fault.
  const data = isForeign(repo.display(path)) ? source && parseJson(source) : repo.load("manifests", path, parseJson);
  return data && !(data instanceof Unreadable) ? { path, directory: parentOf(path), data } : undefined;
});

/** The path of the file with one of these names that a tool started in `directory` would find. */
export function nearest(repo: Repository, directory: string, ...names: string[]): string | undefined {
  return ancestorsOf(directory)
    .flatMap((folder) => names.map((name) => joinPath(folder, name)))
    .find((path) => repo.files.isFile(path));
}

/** Every Node package of the repository, the shallowest first. */
export const nodePackages = memoize((repo: Repository): Package[] =>
  repo.files
    .named("package.json")
    .filter((path) => !isDependency(path))
    .sort((a, b) => a.split("/").length - b.split("/").length)
    .flatMap((path) => packageAt(repo, path) ?? []),
);

export function dependenciesOf({ data }: Package): string[] {
  return ["dependencies", "devDependencies", "optionalDependencies", "peerDependencies"].flatMap(
    (section) => data.get(section)?.keys ?? [],
  );
}

export const tomlAt = memoizeByKey((repo: Repository, path: string): TomlTable | undefined =>
  repo.files.isFile(path) && !isForeign(repo.display(path)) ? repo.load("manifests", path, parseToml) : undefined,
);

const ECOSYSTEM_BY_MARKER = new Map(
  Object.entries(tools.ecosystems).flatMap(([name, { markers }]) =>
    markers.map((marker) => [marker, name as Ecosystem]),
  ),
);

export function ecosystemOf(path: string): Ecosystem | undefined {
  return ECOSYSTEM_BY_MARKER.get(nameOf(path)) ?? ECOSYSTEM_BY_MARKER.get(`*.${extensionOf(path)}`);
}

/** The files that show each ecosystem to be in use, anywhere in the repository. */
export const ecosystems = memoize((repo: Repository): Map<Ecosystem, string[]> => {
  const found = new Map<Ecosystem, string[]>();
  for (const path of repo.files.all) {
    const ecosystem = ecosystemOf(path);
    if (!ecosystem || isDependency(path)) continue;
    if (!found.get(ecosystem)?.push(path)) found.set(ecosystem, [path]);
  }
  return found;
});
