// Skills, subagents, commands and plugins: what an agent loads beside its instructions.
import claudeCode from "../../../standards/claude-code.json" with { type: "json" };
import { isForeign } from "../../repo/files/file-roles.js";
import type { Repository } from "../../repo/repository.js";
import { getParent, joinPath } from "../../system/paths.js";
import { dedupeBy, memoize } from "../../text/collections.js";
import type { SourceText } from "../../text/source-text.js";

export interface ExtensionFolder {
  path: string;
  kind: "skill" | "subagent" | "command";
  /** It is for other clients than Claude Code, which follow the stricter Agent Skills format. */
  isPortable: boolean;
}

export interface ExtensionFile extends ExtensionFolder {
  source: SourceText;
}

/** The folders with this name that bear on the checked one. */
export function findOwnFolders(repo: Repository, name: string): string[] {
  return repo.files
    .findNamed(name)
    .filter(
      (path) => repo.concerns(getParent(path)) && !isForeign(`${repo.display(path)}/`) && !repo.policy.excludes(path),
    );
}

export const findPluginRoots = memoize((repo: Repository): string[] =>
  findOwnFolders(repo, ".claude-plugin")
    .filter((folder) => repo.files.isFile(`${folder}/plugin.json`))
    .map(getParent),
);

export const listExtensionFolders = memoize((repo: Repository): ExtensionFolder[] => {
  const kinds = { skills: "skill", agents: "subagent", commands: "command" } as const;
  const claude = [...findOwnFolders(repo, ".claude"), ...findPluginRoots(repo)].flatMap((root) =>
    Object.entries(kinds).map(([name, kind]) => ({ path: joinPath(root, name), kind, isPortable: false })),
  );
  const portable = claudeCode.portableSkillHomes
    .flatMap((name) => findOwnFolders(repo, name))
    .map((root): ExtensionFolder => ({ path: `${root}/skills`, kind: "skill", isPortable: true }));
  return [...portable, ...claude].filter(({ path }) => repo.files.isDirectory(path));
});

function listPaths(repo: Repository, { path, kind }: ExtensionFolder): string[] {
  const all = repo.files.listUnder(path);
  if (kind !== "skill") return all.filter((file) => file.endsWith(".md"));
  // A skill's folder is often a link, which is listed as a file.
  return all.flatMap((file) =>
    /^[^/]+\/SKILL\.md$/.test(file.slice(path.length + 1))
      ? file
      : getParent(file) === path && repo.files.isFile(`${file}/SKILL.md`)
        ? `${file}/SKILL.md`
        : [],
  );
}

/** A file that several clients share through links comes once, under the client in whose folder it really lies. */
export const listExtensionFiles = memoize((repo: Repository): ExtensionFile[] => {
  const files = listExtensionFolders(repo).flatMap((folder) =>
    listPaths(repo, folder).flatMap((path) => {
      const source = repo.read(path);
      return source && !repo.policy.excludes(source.path) ? { ...folder, path, source } : [];
    }),
  );
  const isLink = ({ path, source }: ExtensionFile): number => Number(path !== source.path);
  return dedupeBy(
    files.sort((a, b) => isLink(a) - isLink(b)),
    ({ source }) => source,
  );
});
