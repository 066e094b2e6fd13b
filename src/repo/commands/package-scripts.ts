import runners from "../../../standards/runners.json" with { type: "json" };
import tools from "../../../standards/tools.json" with { type: "json" };
import { createGlobMatcher } from "../../system/globs.js";
import { getName, isWithin, joinPath, leavesRoot } from "../../system/paths.js";
import { memoize } from "../../text/collections.js";
import { findTwin } from "../../text/wording.js";
import { findNearest, getPackageAt, listDependencies, listNodePackages, type Package } from "../manifests.js";
import type { Repository } from "../repository.js";
import { type Invocation, isVariable, splitArguments } from "./invocation.js";
import { type CommandLine, listOwnArguments, listValues, readCommandLine } from "./options.js";
import { type Body, markDead, markLive, markUnknown, type Resolution, withdrawVerdict } from "./resolution.js";

type Manager = keyof typeof tools.builtins;

export function isPackageManager(program: string): program is Manager {
  return Object.hasOwn(tools.builtins, program);
}

/** Names that are scripts by convention, and never the binary of a dependency. */
const USUAL_SCRIPTS =
  /:|^(test|tests|build|dev|start|lint|format|fmt|check|typecheck|type-check|e2e|preview|generate|migrate|seed|verify|compile|watch|coverage)$|^(test|build|lint|check|format)[-_]/;

/** A command that hands over to something other than a script: a dependency's binary, or a file. */
export interface Handover {
  words: string[];
  directory: string;
  isUnderstood: boolean;
}

/** What a package manager is asked to run. */
interface Request {
  manager: Manager;
  name: string;
  /** It is asked with `run`. */
  isExplicit: boolean;
  /** The name as written, and what follows it. */
  words: string[];
  directory: string;
  filters: string[];
  line: CommandLine;
}

function readRequest(repo: Repository, manager: Manager, args: readonly string[], from: string): Request {
  const isRun = (word: string): boolean => /^run(-script)?$/.test(word);
  const namesWorkspace = (word?: string): boolean => manager === "yarn" && word === "workspace";
  const table = runners.options[manager];
  const head = readCommandLine(
    args,
    table,
    (word, earlier) => !isRun(word) && !namesWorkspace(word) && !namesWorkspace(earlier.at(-1)),
  );
  // npm and Composer read their options after the script's name too. The others hand those to the script.
  const line = manager === "npm" || manager === "composer" ? readCommandLine(listOwnArguments(args), table) : head;
  const words = args.slice(head.stop);
  const isExplicit = head.operands.some(isRun);
  const [written = ""] = words;
  const moved = joinPath(from, listValues(line, "directory").at(-1) ?? "");
  return {
    manager,
    name: !isExplicit && /^(t|tst)$/.test(written) ? "test" : written,
    isExplicit,
    words,
    directory: listValues(line, "root").length > 0 ? findWorkspaceRoot(repo, moved) : moved,
    filters: namesWorkspace(head.operands[0]) ? head.operands.slice(1, 2) : listValues(line, "filter"),
    line,
  };
}

/** Whether we know all that decides which packages are searched. */
function isUnderstood(repo: Repository, { manager, line, filters, directory }: Request): boolean {
  // A selector can also follow dependencies, exclude, or ask git what has changed.
  const isPlainFilter = (filter: string): boolean => /^[\w@./*-]+$/.test(filter) && !filter.includes("...");
  const hasOtherManifest = (name: string): boolean => repo.files.findNamed(name).length > 0;
  return (
    line.isUnderstood &&
    filters.every(isPlainFilter) &&
    !(manager === "pnpm" && ["package.yaml", "package.json5"].some(hasOtherManifest)) &&
    // Yarn's top level is wherever its lockfile is.
    !(manager === "yarn" && listValues(line, "root").length > 0 && directory !== findWorkspaceRoot(repo, ""))
  );
}

function selectsPackages({ filters, line }: Request): boolean {
  return filters.length > 0 || listValues(line, "everyPackage").length > 0;
}

function isBuiltIn({ manager, name, isExplicit }: Request): boolean {
  // npm takes the start of a command's name for the command.
  const spells = (command: string): boolean => (manager === "npm" ? command.startsWith(name) : command === name);
  return !isExplicit && tools.builtins[manager].split(" ").some(spells);
}

export function resolvePackageCommand(
  repo: Repository,
  manager: Manager,
  { args }: Invocation,
  from: string,
): Resolution | Handover {
  const request = readRequest(repo, manager, args, from);
  const { name, words, directory, line } = request;
  const isElsewhere = listValues(line, "directory").some((path) => isVariable(path) || /^[/~]/.test(path));
  if (!name || isVariable(name) || isElsewhere || !repo.files.isDirectory(directory)) return markUnknown();
  const result =
    name === "exec" && manager !== "npm"
      ? words.slice(1)
      : isBuiltIn(request)
        ? markUnknown()
        : findScript(repo, request);
  if (!Array.isArray(result)) return isUnderstood(repo, request) ? result : withdrawVerdict(result);
  // With a filter, a program runs in the folder of each selected package.
  return { words: result, directory, isUnderstood: !selectsPackages(request) && isUnderstood(repo, request) };
}

/** The verdict on a script, or the words of the program that is run for want of one. */
function findScript(repo: Repository, request: Request): Resolution | string[] {
  const { manager, name, isExplicit, words } = request;
  const packages = selectPackages(repo, request);
  const bodies = (packages ?? []).flatMap((found) => listScriptBodies(found, name));
  if (bodies.length > 0) {
    if (isExplicit || manager !== "npm" || /^(test|start|stop|restart)$/.test(name)) return markLive([name], bodies);
    return markDead([name], { kind: "needs-run", name });
  }
  if (name === "start" && packages?.some((found) => repo.files.isFile(joinPath(found.directory, "server.js"))))
    return markLive([name]);

  const runsBinaries = manager !== "npm" && !(isExplicit && (manager === "pnpm" || manager === "composer"));
  if (runsBinaries && hasBinary(repo, name)) return words;
  if (runsBinaries && /\/|\.\w+$/.test(name)) return manager === "bun" ? ["node", ...words] : words;
  // Yarn finds a script with a colon in its name in whichever workspace defines it.
  const definesIt = (found: Package): boolean => listScriptNames(found).includes(name);
  if (manager === "yarn" && name.includes(":") && listNodePackages(repo).some(definesIt)) return markLive([name]);
  if (!packages || hasOtherMeaning(repo, request, packages)) return markUnknown([name]);

  // A Composer plugin adds commands of its own, and a short one such as `link` is near some script by chance.
  const mayBePlugin = manager === "composer" && !isExplicit && name.length <= 4;
  const suggestion = mayBePlugin ? undefined : findTwin(name, packages.flatMap(listScriptNames));
  // A dependency can install a binary of any name, and Bun runs the system's too. So the name must tell that a script is meant.
  const hasDependencies = listNodePackages(repo).some((found) => listDependencies(found).length > 0);
  const mayBeBinary = runsBinaries && (manager === "bun" || hasDependencies);
  if ((mayBeBinary || !isExplicit) && !suggestion && !USUAL_SCRIPTS.test(name)) return markUnknown([name]);
  const [only, ...others] = packages;
  if (!only) return markDead([name], { kind: "no-manifest", manifest: getManifestName(manager) });
  const manifest = others.length === 0 ? repo.display(only.path) : undefined;
  return markDead([name], { kind: "no-script", name, manifest }, suggestion);
}

/** Whether the manager may do something with a name that no script has. */
function hasOtherMeaning(repo: Repository, request: Request, packages: Package[]): boolean {
  const { manager, name, directory } = request;
  if (runners.builtinsUnlessScripted[manager].split(" ").includes(name)) return true;
  // pnpm takes `/test:.+/` for a pattern, and lets selected packages lack a `test` script.
  if (manager === "pnpm") return name.startsWith("/") || (name === "test" && selectsPackages(request));
  // Composer takes the start of a name for the name, and has aliases.
  if (manager === "composer")
    return packages.some(
      (found) => found.data.get("scripts-aliases") || listScriptNames(found).some((script) => script.startsWith(name)),
    );
  // Bun runs a module by its name without the extension, or by its folder.
  const isModule = (path: string): boolean => getName(path).replace(/\.[cm]?[jt]sx?$/, "") === name;
  const folders = [directory, ...packages.map((found) => found.directory)];
  return manager === "bun" && folders.some((folder) => repo.files.listChildren(folder).some(isModule));
}

function getManifestName(manager: Manager): string {
  return manager === "composer" ? "composer.json" : "package.json";
}

/** None where there is no manifest, and undefined where we cannot tell. */
function selectPackages(repo: Repository, request: Request): Package[] | undefined {
  const { manager, filters, directory } = request;
  const manifest = getManifestName(manager);
  if (selectsPackages(request)) {
    const selected = listNodePackages(repo).filter(
      (found) => filters.length === 0 || filters.some((filter) => matchesFilter(found, filter, directory)),
    );
    return selected.length > 0 ? selected : undefined;
  }
  const path = findNearest(repo, directory, manifest);
  if (!path) return repo.ignoreRules.ignores(joinPath(directory, manifest)) ? undefined : [];
  const found = getPackageAt(repo, path);
  return found && [found];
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
  if (!listBinaries(repo).has(name)) return false;
  // `@playwright/test` installs no `test`, but `lint-staged` does install `lint-staged`.
  return (
    !USUAL_SCRIPTS.test(name) ||
    Object.hasOwn(tools.packageOfBinary, name) ||
    listNodePackages(repo).some((found) => listDependencies(found).includes(name))
  );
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
