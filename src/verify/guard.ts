// Refuses the commands that no verification needs. It reads shell text, so it is a guard and no sandbox.
import { getExecutedText, listAllSteps, type Step, trace } from "../repo/commands/execution.js";
import type { Repository } from "../repo/repository.js";
import { createGlobMatcher } from "../system/globs.js";
import { getName, joinPath, leavesRoot } from "../system/paths.js";
import { SourceText } from "../text/source-text.js";

const PIPED_DOWNLOAD =
  /\b(curl|wget)\b[^\n;&]*\|\s*(sudo +)?(\S*\/)?(env +)?((ba|z|da|k)?sh\b|(python[\d.]*|node)( +-)? *($|[;&|)]))|\b((ba|z)?sh|source|eval)\b[^\n;&|]*[$<]\((curl|wget)\b/m;

function deletesOutside(repo: Repository, { invocation: { program, args }, command }: Step): boolean {
  const isRecursive =
    (program === "rm" && args.some((arg) => /^-\w*[rR]|^--recursive$/.test(arg))) ||
    (program === "find" && args.includes("-delete"));
  const isOutside = (path: string): boolean => {
    const inner = path.startsWith(`${repo.disk.root}/`)
      ? path.slice(repo.disk.root.length + 1)
      : /^[/~$]/.test(path)
        ? ".."
        : joinPath(repo.scope, ...command.moves, path);
    return (
      leavesRoot(inner) ||
      command.moves.some((move) => /^[/~$-]/.test(move)) ||
      (!!repo.disk.stat(inner) && typeof repo.disk.realPath(inner) !== "string")
    );
  };
  return isRecursive && args.filter((arg) => !arg.startsWith("-")).some(isOutside);
}

export type Danger = { kind: "sudo" | "piped-download" | "deletes-outside" } | { kind: "not-allowed"; command: string };

const DESCRIPTIONS = {
  sudo: "it uses sudo",
  "piped-download": "it pipes a download to a shell",
  "deletes-outside": "it deletes recursively outside the repository",
};

export function describeDanger(danger: Danger): string {
  return danger.kind === "not-allowed"
    ? `\`${danger.command}\` is not in the configuration's verify.allow`
    : DESCRIPTIONS[danger.kind];
}

/** Why a command is not run. The scripts that it calls are followed. */
export function findDanger(repo: Repository, command: string, allowed?: readonly string[]): Danger | undefined {
  const place = new SourceText("", command).place(0, command.length);
  const execution = trace(repo, { script: command, directory: repo.scope, place, isShell: true });
  const steps = listAllSteps(execution);
  if (
    steps.some(({ command: { words }, invocation }) =>
      words.slice(0, words.length - invocation.args.length).some((word) => /^(sudo|doas|su)$/.test(getName(word))),
    )
  )
    return { kind: "sudo" };
  if (PIPED_DOWNLOAD.test(getExecutedText(execution))) return { kind: "piped-download" };
  // A project's own scripts often clean temporary folders, by a variable that we cannot follow.
  const isLiteral = (step: Step): boolean =>
    execution.steps.includes(step) || !step.invocation.args.some((arg) => /^\$(?!\{?HOME)/.test(arg));
  if (steps.some((step) => isLiteral(step) && deletesOutside(repo, step))) return { kind: "deletes-outside" };
  if (!allowed) return undefined;
  const flatten = (text: string): string => text.replaceAll("/", "\0");
  const lines = execution.steps.map((step) => step.command.words.join(" "));
  const stranger =
    lines.length === 0
      ? command
      : lines.find(
          (line) =>
            !allowed.some(
              (entry) => `${line} `.startsWith(`${entry} `) || createGlobMatcher(flatten(entry))(flatten(line)),
            ),
        );
  return stranger ? { kind: "not-allowed", command: stranger } : undefined;
}
