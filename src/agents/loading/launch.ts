// What each agent has in its context: the files that it reads, and what they import.
import type { Repository } from "../../repo/repository.js";
import { ancestorsOf } from "../../system/paths.js";
import { memoize, memoizeByKey, unique, uniqueBy } from "../../text/collections.js";
import type { SourceText } from "../../text/source-text.js";
import type { Agent } from "../clients/names.js";
import { activationOf } from "./activation.js";
import { type AgentFile, agentFiles } from "./discovery.js";
import { type Import, type ImportingAgent, importsOf } from "./imports.js";
import { filesReadIn, reads } from "./readership.js";

/** The files that an agent started in `directory` loads before it does anything, root first. */
export function launchFiles(repo: Repository, agent: Agent, directory: string): AgentFile[] {
  return ancestorsOf(directory)
    .reverse()
    .flatMap((home) => filesReadIn(repo, agent, home))
    .filter((file) => activationOf(file) === "always");
}

const importsInDialect = memoize((repo: Repository) =>
  memoizeByKey((file: AgentFile, dialect: string): Import[] =>
    file.source ? importsOf(repo, dialect as ImportingAgent, file.source, file.path) : [],
  ),
);

/** The imports of a file as `agent` expands them, or else as the agents that read it do. */
export function importsFrom(repo: Repository, file: AgentFile, agent?: Agent): Import[] {
  // Copilot's own rules for a path are undocumented, so Claude Code's stand in for them.
  if (agent === "copilot") return file.isRule || file.format === "gemini" ? [] : importsInDialect(repo)(file, "claude");
  const dialect = (["claude", "gemini"] as const).find(
    (other) => (agent ?? other) === other && reads(repo, other, file),
  );
  return dialect ? importsInDialect(repo)(file, dialect) : [];
}

export const allImports = memoize((repo: Repository): Import[] =>
  uniqueBy(
    agentFiles(repo).flatMap((file) => importsFrom(repo, file)),
    ({ mention, fault }) => `${mention.source.path}:${mention.start}:${!!fault}`,
  ),
);

/** A file's text and that of all it imports. */
export function withImports(repo: Repository, file: AgentFile, agent?: Agent): SourceText[] {
  return [file.source, ...importsFrom(repo, file, agent).map(({ loaded }) => loaded)].filter(
    (source) => source !== undefined,
  );
}

/** All text that an agent has in every session in a folder. */
export function alwaysLoaded(repo: Repository, agent: Agent, directory = repo.scope): SourceText[] {
  return unique(launchFiles(repo, agent, directory).flatMap((file) => withImports(repo, file, agent)));
}
