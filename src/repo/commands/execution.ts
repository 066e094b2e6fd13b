import { getParent } from "../../system/paths.js";
import { memoize, memoizeByKey } from "../../text/collections.js";
import { getTextAt, narrow, type Place } from "../../text/source-text.js";
import type { Repository } from "../repository.js";
import { parseInvocation } from "./invocation.js";
import { findToolUse } from "./purposes.js";
import { type Body, markUnknown } from "./resolution.js";
import { followMoves, type ResolvedCommand, resolveCommand } from "./resolve.js";
import { parseShell, type ShellCommand } from "./shell.js";

/** A command of a script, with all that it runs in turn. */
export interface Step extends ResolvedCommand {
  command: ShellCommand;
  place: Place;
  /** What the scripts and recipes that it calls do. */
  calls: Execution[];
}

export interface Execution {
  body: Body;
  place: Place;
  steps: Step[];
  variables: Map<string, string>;
}

const MOST_CALL_DEPTH = 5;
/** Bounds the work for a runner that fans out over a large workspace. */
const MOST_BODIES = 60;
const MOST_STEPS = 2000;

const parseShellOnce = memoizeByKey((_repo: Repository, text: string) => parseShell(text));

/** Follows a script through package scripts, recipes and script files, without running anything. */
export function trace(repo: Repository, body: Body & { place: Place }, projectRoot = ""): Execution {
  const entered = new Set<string>();

  function follow(current: Body, place: Place, depth: number): Execution {
    if (!current.isShell) return { body: current, place, steps: [], variables: new Map() };
    const { commands, variables } = parseShellOnce(repo, current.script);
    const steps = commands.slice(0, MOST_STEPS).map((command): Step => {
      const resolved = resolveOnce(repo, command, current.directory, projectRoot, getParent(place.source.path));
      const at = locateCommand(current, place, command);
      const bodies = resolved.resolution.state === "live" && depth < MOST_CALL_DEPTH ? resolved.resolution.bodies : [];
      const calls = bodies.flatMap((called) => {
        const key = `${called.directory}\0${called.script}`;
        if (entered.has(key) || entered.size >= MOST_BODIES) return [];
        entered.add(key);
        return follow(called, called.place ?? at, depth + 1);
      });
      return { ...resolved, command, place: at, calls };
    });
    return { body: current, place, steps, variables };
  }

  return follow(body, body.place, 0);
}

const getResolutions = memoize((_repo: Repository) => new Map<string, ResolvedCommand>());

/** A workspace's scripts are reached from many workflows and documents, and are resolved once. */
function resolveOnce(
  repo: Repository,
  command: ShellCommand,
  start: string,
  projectRoot: string,
  scriptFolder: string,
): ResolvedCommand {
  const directory = followMoves(repo, start, command.moves);
  if (directory === undefined) return resolveElsewhere(command);
  const key = [directory, projectRoot, scriptFolder, ...command.words].join("\0");
  const resolved =
    getResolutions(repo).get(key) ?? resolveCommand(repo, command.words, { directory, projectRoot, scriptFolder });
  getResolutions(repo).set(key, resolved);
  return resolved;
}

function resolveElsewhere({ words }: ShellCommand): ResolvedCommand {
  const invocation = parseInvocation(words);
  return { invocation, resolution: markUnknown(), tool: findToolUse(invocation) };
}

function locateCommand(body: Body, place: Place, command: ShellCommand): Place {
  if (body.script === place.source.text) return place.source.place(command.start, command.end);
  const text = body.script.slice(command.start, command.end);
  return narrow(place, getTextAt(place).includes(text) ? text : (text.split("\n")[0] ?? ""));
}

/** An execution and every one that it leads to. */
export function listAllExecutions(execution: Execution): Execution[] {
  return [execution, ...execution.steps.flatMap(({ calls }) => calls.flatMap(listAllExecutions))];
}

export function listAllSteps(execution: Execution): Step[] {
  return listAllExecutions(execution).flatMap(({ steps }) => steps);
}

/** The text that can execute, in any language, without whole-line comments. */
export const getExecutedText = memoize((execution: Execution): string =>
  listAllExecutions(execution)
    .map(({ body }) => blankComments(body.script))
    .join("\n"),
);

/** Blanks comments, keeping every offset. */
export function blankComments(code: string): string {
  return code.replace(/^[ \t]*(?:#|\/\/|\/\*|\* ).*|[ \t](?:#|\/\/) [^"'`\n]*$/gm, (comment) =>
    " ".repeat(comment.length),
  );
}
