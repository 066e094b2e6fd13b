// A project's MCP servers, in each client's dialect.
import vendors from "../../../standards/agents.json" with { type: "json" };
import type { DataEntry, DataNode } from "../../data/data-node.js";
import { parseJson } from "../../data/json.js";
import { parseTomlData } from "../../data/toml.js";
import type { DeadReason } from "../../repo/commands/resolution.js";
import { describeReason } from "../../repo/commands/resolution.js";
import { resolveCommand } from "../../repo/commands/resolve.js";
import { isForeign } from "../../repo/files/file-roles.js";
import type { Repository } from "../../repo/repository.js";
import { getName } from "../../system/paths.js";
import { memoize } from "../../text/collections.js";
import { Unreadable } from "../../text/errors.js";
import type { Fault } from "../../text/fault.js";
import { reportSyntaxError } from "../../text/fault.js";
import type { SourceText } from "../../text/source-text.js";
import { findNearMiss, formatList, suggestName } from "../../text/wording.js";
import { findPluginRoots } from "../extensions/discovery.js";
import { findUnpinnedPackage } from "./mcp-downloads.js";

/** The network itself encrypts: 100.64.0.0/10, or a name under ts.net. */
const TAILSCALE_HOST = /^\w+:\/\/(100\.(6[4-9]|[7-9]\d|1[01]\d|12[0-7])\.\d+\.\d+|[\w.-]+\.ts\.net)([:/]|$)/;

type Dialect = (typeof vendors.mcp)[number];

export interface McpFile {
  source: SourceText;
  dialect: Dialect;
  home: string;
}

export const listMcpFiles = memoize((repo: Repository): McpFile[] =>
  vendors.mcp.flatMap((dialect) =>
    repo.files.findNamed(getName(dialect.file)).flatMap((path) => {
      const home = path.slice(0, -dialect.file.length).replace(/\/$/, "");
      const isOwn =
        `/${path}`.endsWith(`/${dialect.file}`) &&
        repo.concerns(home) &&
        !isForeign(repo.display(path)) &&
        !repo.policy.excludes(path);
      const source = isOwn ? repo.read(path) : undefined;
      return source && (!dialect.isShared || source.text.includes(dialect.key)) ? { source, dialect, home } : [];
    }),
  ),
);

/** `D:/Code/server.js`, but not what every Windows has. A home folder is S7's. */
function isOnOwnDrive(word: string): boolean {
  return /^[A-Za-z]:[\\/]+(?![\\/]|(Windows|Program ?Files|ProgramData|Users|path[\\/]+to)\b)./i.test(word);
}

function findCommandFaults(
  repo: Repository,
  { home, source }: McpFile,
  name: string,
  server: DataNode,
  command: DataNode,
): Fault[] {
  const args = server.get("args");
  const report = (reason: string, node: DataNode, message: string, help?: string, severity?: "warning"): Fault[] => [
    { at: node.place, subject: name, message, help, severity, reason },
  ];
  if (command.string === undefined)
    return report(
      "command-not-text",
      command,
      `The \`command\` of "${name}" must be a string.`,
      "Put the program in `command`, and the rest in `args`.",
    );
  if (args && (args.isMap || args.scalar !== undefined))
    return report(
      "args-not-list",
      args,
      `The \`args\` of "${name}" must be a list.`,
      "Write one string for each argument.",
    );
  // Cursor is known to split such a line itself.
  if (/^[\w-]+ \S/.test(command.string) && !source.path.includes(".cursor/"))
    return report(
      "unsplit-command",
      command,
      `"${name}" cannot start: no shell splits \`command\`, so all of it is taken as the program's name.`,
      "Move the arguments to `args`.",
    );

  const local = [command, ...(args?.items ?? [])].find(({ string }) => isOnOwnDrive(string ?? ""));
  if (local)
    return report(
      "own-drive",
      local,
      `"${name}" needs \`${local.string}\`, which is on one machine's drive.`,
      "Use a path inside the repository or a published package, or move the server to your own settings.",
      "warning",
    );

  const words = [command.string, ...(args?.strings ?? [])].map((word) =>
    word.replace(/^\$\{(workspaceFolder|CLAUDE_PLUGIN_ROOT)\}\//, "./"),
  );
  const findArgument = (reason: DeadReason): DataNode =>
    args?.items.find(({ string }) => string && "name" in reason && getName(string) === getName(reason.name)) ?? command;
  const { resolution } = resolveCommand(repo, words, { directory: home, projectRoot: home });
  if (resolution.state === "dead" && resolution.tasks.length > 0 && !server.get("cwd"))
    return report(
      "dead-command",
      findArgument(resolution.reason),
      `"${name}" cannot start: ${describeReason(resolution.reason)}.`,
      suggestName(resolution.suggestion),
    );
  const download = findUnpinnedPackage(repo, words, home);
  const node = args?.items.find(({ string }) => string === download) ?? command;
  return download
    ? report(
        "unpinned",
        node,
        `"${name}" names no version of \`${download}\`, so whatever is published under that name runs with the user's rights.`,
        "Pin an exact version.",
        "warning",
      )
    : [];
}

function findServerFaults(repo: Repository, file: McpFile, { key: name, keyPlace, value: server }: DataEntry): Fault[] {
  const { client, types, needsType } = file.dialect;
  if (/^(_|\/\/|\$)/.test(name) || server.get("disabled")?.scalar === true || server.get("enabled")?.scalar === false)
    return [];
  const [command, type] = [server.get("command"), server.get("type")];
  const url = ["url", "httpUrl", "serverUrl"].map((key) => server.get(key)).find((node) => node?.string);
  const report = (reason: string, message: string, help?: string, severity?: "warning"): Fault[] => [
    { at: keyPlace, subject: name, message, help, severity, reason },
  ];
  if (type?.string && types.length > 0 && !types.includes(type.string)) {
    const meant = findNearMiss(type.string, types);
    return report(
      "unknown-type",
      `${client} has no server type \`${type.string}\` that we know.`,
      suggestName(meant) ?? `Use ${formatList(types, "or")}.`,
      meant ? undefined : "warning",
    );
  }
  const isRemote = type?.string && types.length > 0 ? type.string !== "stdio" : !command;
  // In Codex a table may only adjust a server that the user's own file defines.
  if (!command && !url && file.source.path.endsWith(".toml")) return [];
  // A plugin leaves the address blank where each user has their own.
  if (isRemote && server.get("url")?.string === "" && findPluginRoots(repo).includes(file.home)) return [];
  if (!isRemote && command) return findCommandFaults(repo, file, name, server, command);
  if (!isRemote || !url?.string)
    return report(
      "no-address",
      `"${name}" cannot start: it has no ${type ? (isRemote ? "`url`" : "`command`") : "`command` or `url`"}.`,
      "Say how to reach the server.",
    );
  if (needsType && !type)
    return report(
      "no-type",
      `${client} skips "${name}": a server with a \`url\` needs a \`type\`.`,
      'Add `"type": "http"`.',
    );
  const isExposed =
    /^(http|ws):\/\/(?!(localhost|[\w-]+|127\.[\d.]+|0\.0\.0\.0|\[::1\]|[\w.-]+\.(local|localhost|internal|test))([:/]|$)|\$)/.test(
      url.string,
    );
  return isExposed && !TAILSCALE_HOST.test(url.string)
    ? [
        {
          at: url.place,
          subject: name,
          message: `"${name}" is reached without encryption.`,
          help: "Use https.",
          reason: "unencrypted",
          severity: "warning",
        },
      ]
    : [];
}

export function findMcpFaults(repo: Repository, file: McpFile): Fault[] {
  const { source, dialect, home } = file;
  const data = source.path.endsWith(".toml") ? parseTomlData(source) : parseJson(source, dialect.allowsComments);
  if (data instanceof Unreadable)
    return source.text.trim() === ""
      ? []
      : [reportSyntaxError(source, data, `${dialect.client} starts none of its servers`)];
  // A plugin's file may leave the outer key out.
  const servers =
    data.get(dialect.key) ?? (findPluginRoots(repo).includes(home) && dialect.file === ".mcp.json" ? data : undefined);
  if (servers) return servers.entries.flatMap((entry) => findServerFaults(repo, file, entry));
  const other = data.entries.find(({ value }) =>
    value.descendants().some((node) => node.get("command") || node.get("url")),
  );
  return other
    ? [
        {
          at: other.keyPlace,
          subject: other.key,
          message: `${dialect.client} looks for servers under \`${dialect.key}\` in this file, and finds none.`,
          help: `Put them under \`${dialect.key}\`.`,
        },
      ]
    : [];
}
