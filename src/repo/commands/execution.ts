import { getParent } from "../../system/paths.js";
import { memoize, memoizeByKey } from "../../text/collections.js";
import { Unreadable } from "../../text/errors.js";
import { explainTooDeep, limits } from "../../text/limits.js";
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
  /** The first place in this script where a limit ended the reading. */
  cut?: { place: Place; cause: Unreadable };
}

const TOO_LONG = new Unreadable(
  `has a script with more than the limit of ${limits.commandsPerScript} commands, and the rest were not checked`,
  "Shorten the script, or split it.",
);
const TOO_INDIRECT = new Unreadable(
  `calls a script beyond the limit of ${limits.callDepth} calls in a row, which was not checked`,
  "Call the script more directly.",
);
const TOO_MANY = new Unreadable(
  `calls a script beyond the limit of ${limits.scriptsFollowed} for one command, which was not checked`,
  "Call fewer scripts.",
);

const parseShellOnce = memoizeByKey((_repo: Repository, text: string) => parseShell(text));

/** Follows a script through package scripts, recipes and script files, without running anything. */
export function trace(repo: Repository, body: Body & { place: Place }, projectRoot = ""): Execution {
  const entered = new Set<string>();

  function follow(current: Body, place: Place, depth: number): Execution {
    if (!current.isShell) return { body: current, place, steps: [], variables: new Map() };
    const { commands, variables, isTooDeep } = parseShellOnce(repo, current.script);
    const unread = commands[limits.commandsPerScript];
    let cut = unread && { place: locateCommand(current, place, unread), cause: TOO_LONG };
    if (isTooDeep) cut = { place, cause: explainTooDeep() };
    // Whether it matters that a called script was cut short is for the caller to say.
    if (cut && depth === 0) repo.recordSkipped("commands", cut.place, cut.cause);
    const steps = commands.slice(0, limits.commandsPerScript).map((command): Step => {
      const resolved = resolveOnce(repo, command, current.directory, projectRoot, getParent(place.source.path));
      const at = locateCommand(current, place, command);
      const bodies = resolved.resolution.state === "live" ? resolved.resolution.bodies : [];
      const calls = bodies.flatMap((called) => {
        const key = `${called.directory}\0${called.script}`;
        if (entered.has(key)) return [];
        if (depth >= limits.callDepth || entered.size >= limits.scriptsFollowed) {
          cut ??= { place: at, cause: depth >= limits.callDepth ? TOO_INDIRECT : TOO_MANY };
          return [];
        }
        entered.add(key);
        return follow(called, called.place ?? at, depth + 1);
      });
      return { ...resolved, command, place: at, calls };
    });
    return { body: current, place, steps, variables, cut };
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
