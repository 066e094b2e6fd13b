// Which agent can load which file at all, and why not.
import vendors from "../../../standards/agents.json" with { type: "json" };
import type { Repository } from "../../repo/repository.js";
import { joinPath, nameOf } from "../../system/paths.js";
import { groupBy, memoize } from "../../text/collections.js";
import { listOf } from "../../text/wording.js";
import type { Agent } from "../clients/names.js";
import { AGENTS, agentName } from "../clients/names.js";
import { type AgentFile, agentFiles } from "./discovery.js";
import { loadingSettings } from "./settings.js";

/** The files of each folder. */
export const filesByHome = memoize(
  (repo: Repository): Map<string, AgentFile[]> => groupBy(agentFiles(repo), ({ home }) => home),
);

/** Those that the configuration names, or else those that have a file of their own convention. */
export const agentsInUse = memoize((repo: Repository): Agent[] => {
  const hasSettings = (agent: Agent): boolean =>
    (agent === "claude" || agent === "gemini") &&
    repo.homes.some((home) => repo.files.isFile(joinPath(home, `.${agent}/settings.json`)));
  return AGENTS.filter(
    (agent) =>
      repo.policy.agents?.includes(agent) ??
      (agentFiles(repo).some((file) => file.agent === agent) || hasSettings(agent)),
  );
});

/** The CLAUDE.md that makes Claude Code pass over this AGENTS.md. */
export function claudeHider(repo: Repository, { home }: AgentFile): AgentFile | undefined {
  return [home, ...repo.homes]
    .flatMap((folder) => filesByHome(repo).get(folder) ?? [])
    .find(({ format }) => format === "claude" || format === "claude-local");
}

function whyNotCodex(repo: Repository, file: AgentFile): string | undefined {
  const paths = ["AGENTS.override.md", "AGENTS.md", ...loadingSettings(repo).codexFallbacks].map((name) =>
    joinPath(file.home, name),
  );
  if (!paths.includes(file.path)) return "Codex reads only AGENTS.md and its override";
  const chosen = paths.find((path) =>
    filesByHome(repo)
      .get(file.home)
      ?.some((other) => other.path === path),
  );
  return chosen === file.path
    ? undefined
    : `Codex reads one file per folder, and ${repo.display(chosen ?? "")} comes first`;
}

/** Undefined when the agent can load the file, at launch or later. */
export function whyUnread(repo: Repository, agent: Agent, file: AgentFile): string | undefined {
  const { format, home, path } = file;
  const { geminiNames, claudeExcludes } = loadingSettings(repo);
  if (agent === "codex") return whyNotCodex(repo, file);
  if (agent === "gemini")
    return geminiNames.some((name) => joinPath(home, name) === path)
      ? undefined
      : `Gemini CLI reads only ${listOf(geminiNames)}; \`context.fileName\` can name others`;

  const { reads: formats, readsAtRootOnly } = vendors.agents[agent];
  const isClaudesOwn = path.includes(".claude/") && agent !== "claude" && !(agent === "copilot" && format === "claude");
  if (!formats.includes(format) || isClaudesOwn)
    return `${agentName(agent)} does not read ${file.isRule || isClaudesOwn ? "that folder" : nameOf(path)}`;
  if ((readsAtRootOnly as string[]).includes(format) && !repo.homes.includes(home))
    return `${agentName(agent)} reads ${nameOf(path)} only at the root`;
  if (agent !== "claude") return undefined;
  if (claudeExcludes(path)) return "`claudeMdExcludes` in the settings excludes it";
  const hider = format === "agents" ? claudeHider(repo, file) : undefined;
  return hider && `Claude Code skips AGENTS.md where there is a ${repo.display(hider.path)}, unless that imports it`;
}

export function reads(repo: Repository, agent: Agent, file: AgentFile): boolean {
  return whyUnread(repo, agent, file) === undefined;
}

/** The files that an agent reads in one folder, in its order. */
export function filesReadIn(repo: Repository, agent: Agent, home: string): AgentFile[] {
  const order: string[] = vendors.agents[agent].reads;
  return (filesByHome(repo).get(home) ?? [])
    .filter((file) => reads(repo, agent, file))
    .sort((a, b) => order.indexOf(a.format) - order.indexOf(b.format));
}
