import { getParent, joinPath } from "../../system/paths.js";
import { findTwin } from "../../text/wording.js";
import { findNearest } from "../manifests.js";
import type { Repository } from "../repository.js";
import { getOptionValue, type Invocation, isVariable, splitArguments } from "./invocation.js";
import type { DeadReason } from "./resolution.js";
import { type Body, markDead, markLive, markUnknown, type Resolution } from "./resolution.js";
import { readJustfile, readMakefile, readTaskfile, type TaskFile } from "./task-files.js";

interface Runner {
  fileNames: [string, ...string[]];
  noun: string;
  read: (repo: Repository, path: string) => TaskFile;
  fileOption: RegExp;
  directoryOption: RegExp;
  searchesUpward: boolean;
  /** Whether every operand is a task. Otherwise only the first is, and the rest are its arguments. */
  runsMany: boolean;
}

export const TASK_RUNNERS = new Map<string, Runner>([
  [
    "make",
    {
      fileNames: ["Makefile", "makefile", "GNUmakefile"],
      noun: "target",
      read: readMakefile,
      fileOption: /^(-f|--file)$/,
      directoryOption: /^(-C|--directory)$/,
      searchesUpward: false,
      runsMany: true,
    },
  ],
  [
    "just",
    {
      fileNames: ["justfile", "Justfile", ".justfile", "JUSTFILE"],
      noun: "recipe",
      read: readJustfile,
      fileOption: /^(-f|--justfile)$/,
      directoryOption: /^(-d|--working-directory)$/,
      searchesUpward: true,
      runsMany: false,
    },
  ],
  [
    "task",
    {
      fileNames: [
        "Taskfile.yml",
        "Taskfile.yaml",
        "taskfile.yml",
        "taskfile.yaml",
        "Taskfile.dist.yml",
        "Taskfile.dist.yaml",
      ],
      noun: "task",
      read: readTaskfile,
      fileOption: /^(-t|--taskfile)$/,
      directoryOption: /^(-d|--dir)$/,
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
];

export function resolveTask(repo: Repository, runner: Runner, { program, args }: Invocation, from: string): Resolution {
  const parsed = splitArguments(args, new RegExp(`${runner.fileOption.source}|${runner.directoryOption.source}`));
  const operands = parsed.operands.filter((word) => !word.includes("=") && !/^\d+$/.test(word));
  const names = runner.runsMany ? operands : operands.slice(0, 1);
  const directory = joinPath(from, getOptionValue(parsed, runner.directoryOption) ?? "");
  const given = getOptionValue(parsed, runner.fileOption);
  if (!repo.files.isDirectory(directory) || [given ?? "", ...names].some(isVariable)) return markUnknown(names);

  const candidates: Runner["fileNames"] = given ? [given] : runner.fileNames;
  const path = runner.searchesUpward
    ? findNearest(repo, directory, ...candidates)
    : candidates.map((name) => joinPath(directory, name)).find((candidate) => repo.files.isFile(candidate));
  if (!path) {
    const isGenerated = program === "make" && findNearest(repo, directory, ...MAKEFILE_GENERATORS);
    const isIgnored = repo.ignoreRules.ignores(joinPath(directory, candidates[0]));
    return isGenerated || isIgnored
      ? markUnknown(names)
      : markDead(names, { kind: "no-manifest", manifest: candidates[0] });
  }

  const { tasks, isOpen } = runner.read(repo, path);
  const missing = names.find((name) => !tasks.has(name));
  if (missing === undefined) {
    const run =
      names.length > 0 || parsed.options.some(([name]) => /^(-l|--list)/.test(name))
        ? names
        : [...tasks.keys()].slice(0, 1);
    return markLive(run, listBodies(tasks, run, runner.searchesUpward ? getParent(path) : directory));
  }
  if (isOpen || missing.includes("/")) return markUnknown(names);
  const reason: DeadReason = { kind: "no-task", name: missing, file: repo.display(path), noun: runner.noun };
  return markDead(names, reason, findTwin(missing, tasks.keys()));
}

function listBodies(tasks: TaskFile["tasks"], names: string[], directory: string): Body[] {
  const reached = new Set(names);
  for (const name of reached) for (const need of tasks.get(name)?.needs ?? []) reached.add(need);
  return [...reached].flatMap((name) => {
    const task = tasks.get(name);
    return task ? { script: task.script, directory, place: task.place, isShell: true } : [];
  });
}
