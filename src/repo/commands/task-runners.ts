import runners from "../../../standards/runners.json" with { type: "json" };
import { getName, getParent, joinPath } from "../../system/paths.js";
import { findTwin } from "../../text/wording.js";
import { findNearest } from "../manifests.js";
import type { Repository } from "../repository.js";
import { type Invocation, isVariable } from "./invocation.js";
import { listOwnArguments, listValues, type OptionTable, readCommandLine } from "./options.js";
import type { TaskFile } from "./readers/task-file.js";
import type { DeadReason } from "./resolution.js";
import { type Body, markDead, markLive, markUnknown, type Resolution } from "./resolution.js";
import { readJustfile, readMakefile, readTaskfile } from "./task-files.js";

interface Runner {
  /** The file's usual name. */
  manifest: string;
  /** In the order in which the tool tries them. */
  fileNames: string[];
  noun: string;
  read: (repo: Repository, path: string) => TaskFile;
  options: OptionTable;
  searchesUpward: boolean;
  /** Whether every operand is a task. Otherwise only the first is, and the rest are its arguments. */
  runsMany: boolean;
}

export const TASK_RUNNERS = new Map<string, Runner>([
  [
    "make",
    {
      manifest: "Makefile",
      fileNames: ["GNUmakefile", "makefile", "Makefile"],
      noun: "target",
      read: readMakefile,
      options: runners.options.make,
      searchesUpward: false,
      runsMany: true,
    },
  ],
  [
    "just",
    {
      manifest: "justfile",
      fileNames: ["justfile", "Justfile", "JustFile", "JUSTFILE", ".justfile", ".Justfile"],
      noun: "recipe",
      read: readJustfile,
      options: runners.options.just,
      searchesUpward: true,
      runsMany: false,
    },
  ],
  [
    "task",
    {
      manifest: "Taskfile.yml",
      fileNames: ["yml", "yaml", "dist.yml", "dist.yaml"].flatMap((end) => [`Taskfile.${end}`, `taskfile.${end}`]),
      noun: "task",
      read: readTaskfile,
      options: runners.options.task,
      searchesUpward: true,
      runsMany: true,
    },
  ],
]);

/** Build systems that write a Makefile, which is then absent from the repository. */
const MAKEFILE_GENERATORS = [
  "CMakeLists.txt",
  "configure",
  "configure.ac",
  "Makefile.am",
  "Makefile.in",
  "Makefile.PL",
  "extconf.rb",
  "premake5.lua",
];

export function resolveTask(repo: Repository, runner: Runner, { program, args }: Invocation, from: string): Resolution {
  const isName = (word: string): boolean => !word.includes("=");
  const line = readCommandLine(listOwnArguments(args), runner.options, (word) => !runner.runsMany && isName(word));
  const names = line.operands.filter(isName);
  const moves = listValues(line, "directory");
  const files = listValues(line, "file");
  const directory = moves.reduce((folder, move) => joinPath(folder, move), from);
  const isElsewhere = [...moves, ...files].some((path) => isVariable(path) || /^[/~-]/.test(path));
  if (isElsewhere || !repo.files.isDirectory(directory) || names.some(isVariable)) return markUnknown(names);
  // A name with a slash is a file to make, and to just a recipe in another folder.
  const isJudged = line.isUnderstood && files.length <= 1 && !names.some((name) => name.includes("/"));

  const candidates = files.length > 0 ? files : runner.fileNames;
  const path = runner.searchesUpward
    ? findNearest(repo, directory, ...candidates)
    : candidates.map((name) => joinPath(directory, name)).find((candidate) => repo.files.isFile(candidate));
  const isBuiltIn = (name: string): boolean => program === "make" && mayBeFileTarget(repo, directory, name);
  if (!path) {
    const manifest = files[0] ?? runner.manifest;
    const isGenerated = program === "make" && findNearest(repo, directory, ...MAKEFILE_GENERATORS);
    const written = joinPath(directory, manifest);
    const isUnseen = repo.ignoreRules.ignores(written) || repo.files.getKind(written) !== undefined;
    return !isJudged || isGenerated || isUnseen || names.some(isBuiltIn)
      ? markUnknown(names)
      : markDead(names, { kind: "no-manifest", manifest });
  }

  const { tasks, patterns, isOpen } = runner.read(repo, path);
  const absent = names.filter((name) => !tasks.has(name));
  if (absent.length === 0) {
    const run =
      names.length > 0 || args.some((arg) => /^(-l|--list)/.test(arg)) ? names : [...tasks.keys()].slice(0, 1);
    return markLive(run, listBodies(tasks, run, runner.searchesUpward ? getParent(path) : directory));
  }
  // A variable that is set on the command line may be part of a target's name.
  const assigned = line.operands.flatMap((word) => /=(.+)/.exec(word)?.[1] ?? []);
  const missing = absent.find(
    (name) =>
      !patterns.some((pattern) => matchesPattern(name, pattern)) &&
      !assigned.some((value) => name.includes(value)) &&
      !isBuiltIn(name),
  );
  // make finds included files from where it runs, and we have read them from beside the Makefile.
  const isReadAmiss = program === "make" && getParent(path) !== directory;
  if (missing === undefined || isOpen || !isJudged || isReadAmiss) return markUnknown(names);
  const reason: DeadReason = { kind: "no-task", name: missing, file: repo.display(path), noun: runner.noun };
  return markDead(names, reason, findTwin(missing, tasks.keys()));
}

function matchesPattern(name: string, pattern: string): boolean {
  const [prefix = "", suffix] = pattern.split("%");
  return suffix === undefined ? name === pattern : name.startsWith(prefix) && name.endsWith(suffix);
}

/** make needs no rule for a file that exists, and has its own for making `main.o` or `main` from `main.c`. */
function mayBeFileTarget(repo: Repository, directory: string, name: string): boolean {
  return (
    name.includes(".") ||
    repo.files
      .listChildren(directory)
      .some((path) => getName(path).replace(/\.(c|cc|cpp|[CfFoprsSyl]|sh)$/, "") === name)
  );
}

function listBodies(tasks: TaskFile["tasks"], names: string[], directory: string): Body[] {
  const reached = new Set(names);
  for (const name of reached) for (const need of tasks.get(name)?.needs ?? []) reached.add(need);
  return [...reached].flatMap((name) => {
    const task = tasks.get(name);
    return task ? { script: task.script, directory, place: task.place, isShell: true } : [];
  });
}
