import type { DataEntry, DataNode } from "../../data/data-node.js";
import { parseJson } from "../../data/json.js";
import { type Execution, trace } from "../../repo/commands/execution.js";
import { isForeign } from "../../repo/files/file-roles.js";
import type { Repository } from "../../repo/repository.js";
import { getParent, joinPath } from "../../system/paths.js";
import { memoize } from "../../text/collections.js";
import { Unreadable } from "../../text/errors.js";
import type { Place, SourceText } from "../../text/source-text.js";
import { findPluginRoots } from "../extensions/discovery.js";

export interface Settings {
  /** The project folder: the one that holds `.claude`. */
  home: string;
  data: DataNode;
}

/** An ignored `settings.local.json` is one person's, and so is not listed. */
export const listSettingsPaths = memoize((repo: Repository): string[] =>
  ["settings.json", "settings.local.json"]
    .flatMap((name) => repo.files.findNamed(name))
    .filter(
      (path) =>
        /(^|\/)\.claude\/[^/]+$/.test(path) &&
        repo.concerns(getParent(getParent(path))) &&
        !isForeign(repo.display(path)) &&
        !repo.policy.excludes(path),
    ),
);

function parseSettings(source: SourceText): DataNode | Unreadable {
  const data = parseJson(source);
  return data instanceof Unreadable || data.isMap
    ? data
    : new Unreadable("is not a JSON object", "Wrap the settings in `{ }`.");
}

export const readClaudeSettings = memoize((repo: Repository): Settings[] =>
  listSettingsPaths(repo).flatMap((path) => {
    const data = repo.load("settings", path, parseSettings);
    return data ? { home: getParent(getParent(path)), data } : [];
  }),
);

export interface HookFile extends Settings {
  isPlugin?: boolean;
}

/** The settings, and the hooks that the repository's plugins bring to other projects. */
export const listHookFiles = memoize((repo: Repository): HookFile[] => [
  ...readClaudeSettings(repo),
  ...findPluginRoots(repo).flatMap((home) => {
    const path = joinPath(home, "hooks/hooks.json");
    const data = repo.files.isFile(path) ? repo.load("scripts", path, parseSettings) : undefined;
    return data ? { home, data, isPlugin: true } : [];
  }),
]);

export function listHookEvents(repo: Repository): DataEntry[] {
  return listHookFiles(repo).flatMap(({ data }) => data.get("hooks")?.entries ?? []);
}

export interface Hook {
  event: string;
  /** The matcher group that holds it. */
  group: DataNode;
  handler: DataNode;
  /** The command, or the handler where it has none. */
  place: Place;
  /** What a command hook runs. */
  execution?: Execution;
}

export const listHooks = memoize((repo: Repository): Hook[] =>
  readClaudeSettings(repo).flatMap((file) => readHooks(repo, file)),
);

export function readHooks(repo: Repository, { home, data }: Settings): Hook[] {
  return (data.get("hooks")?.entries ?? []).flatMap(({ key: event, value }) =>
    value.items.flatMap((group) =>
      (group.get("hooks")?.items ?? []).map((handler): Hook => {
        const command = handler.get("command");
        if (!command?.string) return { event, group, handler, place: handler.place };
        const args = (handler.get("args")?.strings ?? []).map((arg) => `"${arg.replace(/["\\`]/g, "\\$&")}"`);
        const body = {
          script: [command.string, ...args].join(" "),
          directory: home,
          place: command.place,
          isShell: true,
        };
        return { event, group, handler, place: command.place, execution: trace(repo, body, home) };
      }),
    ),
  );
}

export interface PermissionRule {
  text: string;
  tool: string;
  /** What stands in the parentheses, if there are any. */
  specifier?: string;
  place: Place;
}

export function listPermissionRules({ data }: Settings, list: "allow" | "ask" | "deny"): PermissionRule[] {
  return (data.get("permissions", list)?.items ?? []).flatMap(({ string: text, place }) => {
    const [, tool, specifier] = /^([^()]+)(?:\((.*)\))?$/s.exec(text ?? "") ?? [];
    return text && tool ? { text, tool: tool.trim(), specifier: specifier?.trim(), place } : [];
  });
}
