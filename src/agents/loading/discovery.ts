import vendors from "../../../standards/agents.json" with { type: "json" };
import { findBrokenLimit } from "../../markdown/parse.js";
import { isForeign } from "../../repo/files/file-roles.js";
import type { Repository } from "../../repo/repository.js";
import { getName, getParent, joinPath } from "../../system/paths.js";
import { compareText, dedupe, memoize } from "../../text/collections.js";
import type { SourceText } from "../../text/source-text.js";
import type { Agent } from "../clients/names.js";
import { readLoadingSettings } from "./settings.js";

/** A file that an agent finds by its name or folder. */
export interface AgentFile {
  /** Where the agent finds it. For a link this differs from `source.path`. */
  path: string;
  format: string;
  /** The agent whose convention it follows. Others may read it too. */
  agent: Agent;
  /** The folder that it gives instructions for. */
  home: string;
  /** Whether it is one of many in a rules folder. */
  isRule: boolean;
  /** Absent when it cannot be read. */
  source?: SourceText;
}

export interface RuleFolder {
  path: string;
  format: string;
  agent: Agent;
  home: string;
  suffixes: string[];
}

/** A skill may bring an AGENTS.md as reference material. No agent works in its folder. */
const IN_SKILL = /(^|\/)\.\w+\/skills\//;

/** The folders where `name` exists and has effect on the checked one. */
function findHomes(repo: Repository, name: string, nests: boolean): string[] {
  const nested = (nests ? repo.files.findNamed(getName(name), repo.scope) : [])
    .filter((path) => path.endsWith(`/${name}`) && !isForeign(repo.display(path)) && !IN_SKILL.test(path))
    .map((path) => path.slice(0, -name.length - 1))
    .filter((home) => !repo.files.has(`${home}/SKILL.md`));
  return dedupe([...repo.homes, ...nested]).filter((home) => repo.concerns(home));
}

export const listRuleFolders = memoize((repo: Repository): RuleFolder[] =>
  vendors.folders.flatMap(({ format, agent, name, suffixes, nests }) =>
    findHomes(repo, name, nests)
      .map((home) => ({ path: joinPath(home, name), format, agent: agent as Agent, home, suffixes }))
      .filter(({ path }) => repo.files.isDirectory(path) && !repo.policy.excludes(path)),
  ),
);

/** An agent loads a file whether or not git ignores it. */
function isPresent(repo: Repository, path: string): boolean {
  if (repo.files.has(path) || repo.files.isFile(path)) return !repo.files.isDirectory(path);
  const stats = repo.disk.stat(path);
  return !!stats && !stats.isDirectory() && repo.disk.names(getParent(path)).includes(getName(path));
}

/** Reads a markdown file that an agent loads. One over a limit counts as unreadable, but keeps its text. */
export function loadInstructions(repo: Repository, path: string): SourceText | undefined {
  return repo.load("instructions", path, (source) => findBrokenLimit(source) ?? source) ?? repo.read(path);
}

/** The file names that a project's settings give to Gemini CLI or Codex. */
function listConfiguredFiles(repo: Repository): typeof vendors.files {
  const { geminiNames, codexFallbacks } = readLoadingSettings(repo);
  return Object.entries({ gemini: geminiNames, codex: codexFallbacks }).flatMap(([agent, names]) =>
    names.map((name) => ({ format: "configured", agent, name, nests: true })),
  );
}

/** Sorted by path. */
export const listAgentFiles = memoize((repo: Repository): AgentFile[] => {
  const inFolders = listRuleFolders(repo).flatMap(({ path: folder, format, agent, home, suffixes }) =>
    repo.files
      .listUnder(folder)
      .filter((path) => suffixes.some((suffix) => path.endsWith(suffix)))
      // Cline keeps its workflows and hooks in subfolders, and loads none of them as rules.
      .filter((path) => agent !== "cline" || getParent(path) === folder)
      .map((path) => ({ path, format, agent, home, isRule: true })),
  );
  const named = [...vendors.files, ...listConfiguredFiles(repo)].flatMap(({ format, agent, name, nests }) =>
    findHomes(repo, name, nests)
      .map((home) => ({ path: joinPath(home, name), format, agent: agent as Agent, home, isRule: false }))
      .filter(({ path }) => isPresent(repo, path)),
  );
  // The first claim on a path wins, so `.claude/CLAUDE.md` serves the folder above `.claude`.
  const claims = new Map([...inFolders, ...named].reverse().map((file) => [file.path, file]));
  return [...claims.values()]
    .filter(({ path }) => !repo.policy.excludes(path))
    .sort((a, b) => compareText(a.path, b.path))
    .map((file) => ({ ...file, source: loadInstructions(repo, file.path) }));
});
