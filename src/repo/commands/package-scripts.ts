import tools from "../../../standards/tools.json" with { type: "json" };
import { createGlobMatcher } from "../../system/globs.js";
import { getName, isWithin, joinPath, leavesRoot } from "../../system/paths.js";
import { memoize } from "../../text/collections.js";
import { findTwin } from "../../text/wording.js";
import { findNearest, getPackageAt, listDependencies, listNodePackages, type Package } from "../manifests.js";
import type { Repository } from "../repository.js";
import { type Arguments, getOptionValue, type Invocation, isVariable, splitArguments } from "./invocation.js";
import { type Body, markDead, markLive, markUnknown, type Resolution } from "./resolution.js";

type Manager = keyof typeof tools.builtins;

export function isPackageManager(program: string): program is Manager {
  return Object.hasOwn(tools.builtins, program);
}

/** Names that are scripts by convention, and never the binary of a dependency. */
const USUAL_SCRIPTS =
  /:|^(test|tests|build|dev|start|lint|format|fmt|check|typecheck|type-check|e2e|preview|generate|migrate|seed|verify|compile|watch|coverage)$|^(test|build|lint|check|format)[-_]/;

const DIRECTORY_OPTION = /^(--prefix|-C|--dir|--cwd|-d|--working-dir)$/;
const FILTER_OPTION = /^(--filter|-F|--workspace)$/;
const EVERY_PACKAGE_OPTION = /^(-r|--recursive|--workspaces|-ws)$/;
const VALUED_OPTION = /^(--prefix|-C|--dir|--cwd|-d|--working-dir|--filter|-F|--workspace|--loglevel|--reporter)$/;

/** A command that hands over to something other than a script: a dependency's binary, or a file. */
export interface Handover {
  words: string[];
  directory: string;
}

export function resolvePackageCommand(
  repo: Repository,
  manager: Manager,
  { args }: Invocation,
  from: string,
): Resolution | Handover {
  // Only in npm does -w take a workspace; in pnpm it stands alone and means the root.
  const spelled = manager === "npm" ? args.map((arg) => arg.replace(/^-w(?==|$)/, "--workspace")) : args;
  const at = findScriptIndex(manager, spelled);
  const parsed = splitArguments(manager === "npm" ? spelled : spelled.slice(0, at + 1), VALUED_OPTION);
  const written = spelled[at] ?? "";
  const isExplicit = parsed.operands.some((word) => /^run(-script)?$/.test(word));
  const name = !isExplicit && /^(t|tst)$/.test(written) ? "test" : written;

  const moved = getOptionValue(parsed, DIRECTORY_OPTION) ?? "";
  const directory = parsed.options.some(([option]) => /^(-w|--workspace-root)$/.test(option))
    ? findWorkspaceRoot(repo, from)
    : joinPath(from, moved);
  if (!name || isVariable(name) || isVariable(moved) || !repo.files.isDirectory(directory)) return markUnknown();
  if (name === "exec" && manager !== "npm") return { words: spelled.slice(at + 1), directory };
  if (!isExplicit && tools.builtins[manager].split(" ").includes(name)) return markUnknown();

  const packages = selectPackages(repo, manager, parsed, directory, name);
  if (!Array.isArray(packages)) return packages;
  const bodies = packages.flatMap((found) => listScriptBodies(found, name));
  if (bodies.length > 0) {
    if (isExplicit || manager !== "npm" || /^(test|start|stop|restart)$/.test(name)) return markLive([name], bodies);
    return markDead([name], { kind: "needs-run", name });
  }
  if (name === "start" && packages.some((found) => repo.files.isFile(joinPath(found.directory, "server.js"))))
    return markLive([name]);
  if (parsed.options.some(([option]) => option === "--if-present")) return markUnknown([name]);

  const suggestion = findTwin(name, packages.flatMap(listScriptNames));
  const runsBinaries = manager !== "npm" && !(isExplicit && (manager === "pnpm" || manager === "composer"));
  if (runsBinaries && (name.includes("/") || /\.\w+$/.test(name) || hasBinary(repo, name))) {
    return {
      words: [...(manager === "bun" && !hasBinary(repo, name) ? ["node"] : []), ...spelled.slice(at)],
      directory,
    };
  }
  // Yarn finds a script with a colon in its name in whichever workspace defines it.
  if (
    manager === "yarn" &&
    name.includes(":") &&
    listNodePackages(repo).some((found) => listScriptNames(found).includes(name))
  ) {
    return markLive([name]);
  }
  if (!(isExplicit || suggestion || USUAL_SCRIPTS.test(name))) return markUnknown([name]);
  const [only] = packages;
  const manifest = only && packages.length === 1 ? repo.display(only.path) : undefined;
  return markDead([name], { kind: "no-script", name, manifest }, suggestion);
}

/** Where the script's name stands, past the options and words such as `run`. */
function findScriptIndex(manager: Manager, args: readonly string[]): number {
  let index = 0;
  for (; index < args.length; index++) {
    const word = args[index] ?? "";
    if (VALUED_OPTION.test(word) || (manager === "yarn" && word === "workspace")) index++;
    else if (!word.startsWith("-") && !/^run(-script)?$/.test(word)) break;
  }
  return index;
}

function selectPackages(
  repo: Repository,
  manager: Manager,
  parsed: Arguments,
  directory: string,
  script: string,
): Package[] | Resolution {
  const manifest = manager === "composer" ? "composer.json" : "package.json";
  const filters = parsed.options.filter(([option]) => FILTER_OPTION.test(option)).map(([, value]) => value);
  if (parsed.operands[0] === "workspace") filters.push(parsed.operands[1] ?? "");
  const path = findNearest(repo, directory, manifest);
  if (!path) {
    if (repo.ignoreRules.ignores(joinPath(directory, manifest))) return markUnknown([script]);
    const isMeant = parsed.operands.length > 1 || USUAL_SCRIPTS.test(script);
    return isMeant ? markDead([script], { kind: "no-manifest", manifest }) : markUnknown([script]);
  }
  if (filters.length > 0) {
    const selected = listNodePackages(repo).filter((found) =>
      filters.some((filter) => matchesFilter(found, filter, directory)),
    );
    return selected.length > 0 ? selected : markUnknown([script]);
  }
  if (parsed.options.some(([option]) => EVERY_PACKAGE_OPTION.test(option))) return listNodePackages(repo);
  const found = getPackageAt(repo, path);
  return found ? [found] : markUnknown([script]);
}

function matchesFilter(found: Package, filter: string, from: string): boolean {
  const selector = filter.replace(/^\.{3}\^?|\^?\.{3}$|[{}]/g, "");
  const name = found.data.get("name")?.string ?? "";
  const path = joinPath(from, selector);
  if (selector.includes("*"))
    return [name, getName(name)].some(createGlobMatcher(selector)) || createGlobMatcher(path)(found.directory);
  return (
    selector === name ||
    selector === getName(name) ||
    (!leavesRoot(path) && path !== from && isWithin(found.directory, path))
  );
}

function findWorkspaceRoot(repo: Repository, from: string): string {
  return joinPath(findNearest(repo, from, "pnpm-workspace.yaml") ?? "package.json", "..");
}

export function listScriptNames({ data }: Package): string[] {
  return data.get("scripts")?.keys ?? [];
}

/** A script with the `pre` and `post` scripts that run around it. */
function listScriptBodies({ data, directory }: Package, name: string): Body[] {
  const scripts = data.get("scripts");
  if (!scripts?.get(name)) return [];
  return [`pre${name}`, name, `post${name}`].flatMap((key) => {
    const node = scripts.get(key);
    // Composer writes `@php` for its own PHP, and `@name` for another script.
    const lines = node?.strings.map((line) => line.replace(/^@(?=php |composer )/, "").replace(/^@/, "composer run "));
    return node && lines ? { script: lines.join("\n"), directory, place: node.place, isShell: true } : [];
  });
}

const listBinaries = memoize((repo: Repository): Set<string> => {
  const packages = listNodePackages(repo);
  const dependencies = new Set(packages.flatMap(listDependencies));
  const aliases = Object.entries(tools.packageOfBinary).filter(([, owner]) => dependencies.has(owner));
  return new Set([
    ...[...dependencies].flatMap((name) => {
      const [scope = "", bare = scope] = name.replace(/^@/, "").split("/");
      return name.startsWith("@types/") ? [] : [/^(cli|core)$/.test(bare) ? scope : bare.replace(/-cli$/, "")];
    }),
    ...aliases.map(([binary]) => binary),
    ...packages.flatMap(({ data }) => data.get("bin")?.keys ?? []),
  ]);
});

/** Whether a dependency of some package, judged by its name, installs this binary. */
export function hasBinary(repo: Repository, name: string): boolean {
  return !USUAL_SCRIPTS.test(name) && listBinaries(repo).has(name);
}

/** Turborepo, Nx, Lerna and npm-run-all run scripts by name. We cannot tell which tasks they define themselves. */
export function resolveScriptRunner(repo: Repository, { program, args }: Invocation, directory: string): Resolution {
  const parsed = splitArguments(args, /^(--filter|-F|--scope|-p|--projects|--concurrency)$/);
  const targets = parsed.options.filter(([option]) => /^--targets?$/.test(option)).map(([, value]) => value);
  const names = [...parsed.operands, ...targets].filter((word) => word && !/^(run|run-many|affected)$/.test(word));
  const isLocal = /^(npm-run-all|run-[sp])$/.test(program);
  const packages = listNodePackages(repo).filter((found) => (found.directory === directory) === isLocal);
  const bodies = names.flatMap((name) => {
    const matches = createGlobMatcher(name);
    return packages.flatMap((found) =>
      listScriptNames(found)
        .filter(matches)
        .flatMap((script) => listScriptBodies(found, script)),
    );
  });
  return bodies.length > 0 ? markLive(names, bodies) : markUnknown(names);
}
