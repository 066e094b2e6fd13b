// A project's MCP servers, in each client's dialect.
import vendors from "../../../standards/agents.json" with { type: "json" };
import type { DataEntry, DataNode } from "../../data/data-node.js";
import { parseJson } from "../../data/json.js";
import { parseTomlData } from "../../data/toml.js";
import { splitArguments } from "../../repo/commands/invocation.js";
import { hasBinary } from "../../repo/commands/package-scripts.js";
import type { DeadReason } from "../../repo/commands/resolution.js";
import { describeReason } from "../../repo/commands/resolution.js";
import { resolveCommand } from "../../repo/commands/resolve.js";
import { isForeign } from "../../repo/files/file-roles.js";
import { listDependencies, listNodePackages } from "../../repo/manifests.js";
import type { Repository } from "../../repo/repository.js";
import { getName } from "../../system/paths.js";
import { memoize } from "../../text/collections.js";
import { Unreadable } from "../../text/errors.js";
import type { Fault } from "../../text/fault.js";
import { reportSyntaxError } from "../../text/fault.js";
import type { SourceText } from "../../text/source-text.js";
import { findNearMiss, formatList, suggestName } from "../../text/wording.js";
import { findPluginRoots } from "../extensions/discovery.js";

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

/** The package that a command downloads afresh each time, with no version. */
function findUnpinnedPackage(repo: Repository, words: string[]): string | undefined {
  const at = words.findIndex((word) => /^(npx|bunx|pnpx|dlx|uvx)(\.cmd)?$/.test(getName(word)));
  if (at < 0) return undefined;
  const { operands, options } = splitArguments(
    words.slice(at + 1),
    /^(-p|--package|--from|--with|--python|--index|--registry)$/,
  );
  const wanted = options.find(([name]) => /^(--package|--from)$/.test(name))?.[1] ?? operands[0];
  if (
    !wanted ||
    /(.@|==)v?\d|@[\da-f]{7,}|^[./~]|\$/.test(wanted) ||
    options.some(([name]) => /^--(no|no-install|offline)$/.test(name))
  )
    return undefined;
  const isInstalled =
    hasBinary(repo, wanted) || listNodePackages(repo).some((found) => listDependencies(found).includes(wanted));
  return isInstalled ? undefined : wanted;
}

function findCommandFaults(
  repo: Repository,
  { home, source }: McpFile,
  name: string,
  server: DataNode,
  command: DataNode,
): Fault[] {
  const args = server.get("args");
  const report = (node: DataNode, message: string, help?: string, severity?: "warning"): Fault[] => [
    { at: node.place, subject: name, message, help, severity },
  ];
  if (command.string === undefined)
    return report(
      command,
      `The \`command\` of "${name}" must be a string.`,
      "Put the program in `command`, and the rest in `args`.",
    );
  if (args && (args.isMap || args.scalar !== undefined))
    return report(args, `The \`args\` of "${name}" must be a list.`, "Write one string for each argument.");
  // Cursor is known to split such a line itself.
  if (/^[\w-]+ \S/.test(command.string) && !source.path.includes(".cursor/"))
    return report(
      command,
      `"${name}" cannot start: no shell splits \`command\`, so all of it is taken as the program's name.`,
      "Move the arguments to `args`.",
    );

  const words = [command.string, ...(args?.strings ?? [])].map((word) =>
    word.replace(/^\$\{(workspaceFolder|CLAUDE_PLUGIN_ROOT)\}\//, "./"),
  );
  const findArgument = (reason: DeadReason): DataNode =>
    args?.items.find(({ string }) => string && "name" in reason && getName(string) === getName(reason.name)) ?? command;
  const { resolution } = resolveCommand(repo, words, { directory: home, projectRoot: home });
  if (resolution.state === "dead" && resolution.tasks.length > 0 && !server.get("cwd"))
    return report(
      findArgument(resolution.reason),
      `"${name}" cannot start: ${describeReason(resolution.reason)}.`,
      suggestName(resolution.suggestion),
    );
  const download = findUnpinnedPackage(repo, words);
  const node = args?.items.find(({ string }) => string === download) ?? command;
  return download
    ? report(
        node,
        `"${name}" runs whichever version of \`${download}\` is newest, with the user's rights.`,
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
  const report = (message: string, help?: string, severity?: "warning"): Fault[] => [
    { at: keyPlace, subject: name, message, help, severity },
  ];
  if (type?.string && types.length > 0 && !types.includes(type.string)) {
    const meant = findNearMiss(type.string, types);
    return report(
      `${client} has no server type \`${type.string}\` that we know.`,
      suggestName(meant) ?? `Use ${formatList(types, "or")}.`,
      meant ? undefined : "warning",
    );
  }
  const isRemote = type?.string && types.length > 0 ? type.string !== "stdio" : !command;
  // In Codex a table may only adjust a server that the user's own file defines.
  if (!command && !url && file.source.path.endsWith(".toml")) return [];
  if (!isRemote && command) return findCommandFaults(repo, file, name, server, command);
  if (!isRemote || !url?.string)
    return report(
      `"${name}" cannot start: it has no ${type ? (isRemote ? "`url`" : "`command`") : "`command` or `url`"}.`,
      "Say how to reach the server.",
    );
  if (needsType && !type)
    return report(`${client} skips "${name}": a server with a \`url\` needs a \`type\`.`, 'Add `"type": "http"`.');
  const isExposed =
    /^(http|ws):\/\/(?!(localhost|[\w-]+|127\.[\d.]+|0\.0\.0\.0|\[::1\]|[\w.-]+\.(local|localhost|internal|test))([:/]|$)|\$)/.test(
      url.string,
    );
  return isExposed
    ? [
        {
          at: url.place,
          subject: name,
          message: `"${name}" is reached without encryption.`,
          help: "Use https.",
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
