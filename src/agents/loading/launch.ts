// What each agent has in its context: the files that it reads, and what they import.
import type { Repository } from "../../repo/repository.js";
import { listAncestors } from "../../system/paths.js";
import { dedupe, dedupeBy, memoize, memoizeByKey } from "../../text/collections.js";
import type { SourceText } from "../../text/source-text.js";
import type { Agent } from "../clients/names.js";
import { getActivation } from "./activation.js";
import { type AgentFile, listAgentFiles } from "./discovery.js";
import { followImports, type Import, type ImportingAgent } from "./imports.js";
import { listFilesReadIn, reads } from "./readership.js";

/** The files that an agent started in `directory` loads before it does anything, root first. */
export function listLaunchFiles(repo: Repository, agent: Agent, directory: string): AgentFile[] {
  return listAncestors(directory)
    .reverse()
    .flatMap((home) => listFilesReadIn(repo, agent, home))
    .filter((file) => getActivation(file) === "always");
}

const getImportsInDialect = memoize((repo: Repository) =>
  memoizeByKey((file: AgentFile, dialect: string): Import[] =>
    file.source ? followImports(repo, dialect as ImportingAgent, file.source, file.path) : [],
  ),
);

/** The imports of a file as `agent` expands them, or else as the agents that read it do. */
export function listImports(repo: Repository, file: AgentFile, agent?: Agent): Import[] {
  // Copilot's own rules for a path are undocumented, so Claude Code's stand in for them.
  if (agent === "copilot")
    return file.isRule || file.format === "gemini" ? [] : getImportsInDialect(repo)(file, "claude");
  const dialect = (["claude", "gemini"] as const).find(
    (other) => (agent ?? other) === other && reads(repo, other, file),
  );
  return dialect ? getImportsInDialect(repo)(file, dialect) : [];
}

export const listAllImports = memoize((repo: Repository): Import[] =>
  dedupeBy(
    listAgentFiles(repo).flatMap((file) => listImports(repo, file)),
    ({ mention, fault }) => `${mention.source.path}:${mention.start}:${!!fault}`,
  ),
);

/** A file's text and that of all it imports. */
export function expandImports(repo: Repository, file: AgentFile, agent?: Agent): SourceText[] {
  return [file.source, ...listImports(repo, file, agent).map(({ loaded }) => loaded)].filter(
    (source) => source !== undefined,
  );
}

/** All text that an agent has in every session in a folder. */
export function listAlwaysLoaded(repo: Repository, agent: Agent, directory = repo.scope): SourceText[] {
  return dedupe(listLaunchFiles(repo, agent, directory).flatMap((file) => expandImports(repo, file, agent)));
}
