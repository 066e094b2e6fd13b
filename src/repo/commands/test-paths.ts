// The files and folders that a test command names, and whether they are there.
import runners from "../../../standards/runners.json" with { type: "json" };
import { getName, joinPath, leavesRoot } from "../../system/paths.js";
import { isBuildOutput, isDependency, isSource, isTestPath } from "../files/file-roles.js";
import { mayExistUnseen } from "../files/unseen.js";
import type { Repository } from "../repository.js";
import type { Step } from "./execution.js";
import { isVariable } from "./invocation.js";
import { followMoves } from "./resolve.js";

type TestRunner = (typeof runners.testRunners)[number];

export interface MissingTestPath {
  /** From the root. */
  path: string;
  /** The argument also picks a test or a line, as `::test_rate` and `:12` do. */
  hasSelector: boolean;
}

function findRunner({ tool, invocation: { program, args } }: Step): TestRunner | undefined {
  // `php artisan test` and `php vendor/bin/phpunit` name the runner second.
  const name = program === "php" ? getName(args[0] ?? "") : program;
  return tool?.purposes.includes("test")
    ? runners.testRunners.find(({ programs }) => programs.includes(name))
    : undefined;
}

/** The runner that gets a step's arguments: its own program, or the last command of the package script that it calls. */
function findTestRun(
  repo: Repository,
  step: Step,
  from: string,
): { runner: TestRunner; args: string[]; directory: string } | undefined {
  const { invocation, resolution, calls } = step;
  const call = /^(npm|pnpm|yarn|bun)$/.test(invocation.program) && calls.length === 1 ? calls[0] : undefined;
  const last = call?.steps.at(-1) ?? step;
  const runner = findRunner(last);
  const moved = followMoves(repo, call?.body.directory ?? from, last.command.moves);
  if (!runner || moved === undefined || !invocation.isUnderstood) return undefined;
  // In a container, paths are the container's. A pattern matches wherever it is run.
  if (invocation.provided && runner.takes !== "patterns") return undefined;
  const name = call ? resolution.tasks[0] : invocation.program === "php" ? invocation.args[0] : undefined;
  const args = invocation.args.slice(name === undefined ? 0 : invocation.args.indexOf(name) + 1);
  return { runner, args, directory: joinPath(moved, invocation.directory ?? "") };
}

/** A word after an option that we do not know may be that option's value, such as a report to write. */
function listOperands(args: readonly string[], { flags }: TestRunner): string[] {
  const mayTakeValue = (word = ""): boolean => /^-[^=]*\w$/.test(word) && !flags.split(" ").includes(word);
  return args.filter((word, index) => !word.startsWith("-") && !mayTakeValue(args[index - 1]));
}

function isPath(text: string, { takes }: TestRunner): boolean {
  if (isVariable(text) || !/^[\w.][\w./-]*$/.test(text)) return false;
  if (takes === "packages") return text.startsWith("./");
  return takes === "paths" ? text.includes("/") : text.includes("/") && isSource(text) && isTestPath(text);
}

/** Where a runner starts is often a guess, so a path is missing only if no folder at all has it. */
function existsAnywhere(repo: Repository, written: string, { takes }: TestRunner): boolean {
  const tail = joinPath(written.replace(/^(\.{1,2}\/)+/, ""));
  if (takes === "patterns") return repo.files.all.some((path) => path.toLowerCase().includes(tail.toLowerCase()));
  // Mocha and Node add the extension.
  return ["", ".js", ".ts"].some((end) =>
    repo.files.findNamedLike(getName(tail) + end).some((path) => `/${path}`.endsWith(`/${tail}${end}`)),
  );
}

export function findMissingTestPath(repo: Repository, step: Step, from: string): MissingTestPath | undefined {
  const run = findTestRun(repo, step, from);
  if (!run) return undefined;
  for (const operand of listOperands(run.args, run.runner)) {
    const [named = "", selector] = operand.split(":");
    const written = named.replace(/\/(\.\.\.)?$/, "");
    const path = joinPath(run.directory, written);
    if (!isPath(written, run.runner) || leavesRoot(path) || path === "" || repo.files.getKind(path)) continue;
    const isMadeLater = mayExistUnseen(repo, path) || isBuildOutput(path) || isDependency(path);
    if (!isMadeLater && !existsAnywhere(repo, written, run.runner))
      return { path, hasSelector: selector !== undefined };
  }
  return undefined;
}
