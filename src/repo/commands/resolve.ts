import tools from "../../../standards/tools.json" with { type: "json" };
import { getName, joinPath } from "../../system/paths.js";
import { listEcosystems } from "../manifests.js";
import type { Repository } from "../repository.js";
import { type Invocation, isVariable, parseInvocation, SHELLS } from "./invocation.js";
import { hasBinary, isPackageManager, resolvePackageCommand, resolveScriptRunner } from "./package-scripts.js";
import { findToolUse, type ToolUse } from "./purposes.js";
import { markDead, markLive, markUnknown, type Resolution, withdrawVerdict } from "./resolution.js";
import { getScript, type Origin, resolveScriptFile } from "./script-files.js";
import { resolveTask, TASK_RUNNERS } from "./task-runners.js";

export interface ResolvedCommand {
  invocation: Invocation;
  resolution: Resolution;
  /** Set when it runs a build, test or lint tool that we know. */
  tool?: ToolUse;
}

const SCRIPT_RUNNERS = /^(turbo|nx|lerna|npm-run-all|run-[sp])$/;

/** Whether a command exists when it is run from a folder of the repository, and what it then runs. */
export function resolveCommand(repo: Repository, words: readonly string[], from: Origin): ResolvedCommand {
  const invocation = parseInvocation(words);
  const { program, args, provided, wrappers } = invocation;
  const origin = { ...from, directory: joinPath(from.directory, invocation.directory ?? "") };
  const script = getScript(invocation);
  const tool = findToolUse(invocation) ?? (script && findToolUse({ program: getName(script.file), args: script.args }));
  const runner = TASK_RUNNERS.get(program);
  // In a Python environment, `task` is taskipy's.
  const isOtherProgram = program === "task" && wrappers.includes("environment");
  const isJudged =
    invocation.isUnderstood &&
    script?.isUnderstood !== false &&
    !provided &&
    !isOtherProgram &&
    !wrappers.includes("tasks") &&
    !/^[/~]/.test(invocation.directory ?? "") &&
    repo.files.isDirectory(origin.directory);

  // An MCP tool is a command to an agent, and its name is all that we can know of it.
  let resolution = markUnknown(program.startsWith("mcp__") ? program.split("__").slice(-1) : []);
  if (runner) {
    resolution = resolveTask(repo, runner, invocation, origin.directory);
  } else if (isPackageManager(program) && !tool) {
    const result = resolvePackageCommand(repo, program, invocation, origin.directory);
    if ("words" in result) {
      const inner = resolveCommand(repo, result.words, { ...origin, directory: result.directory });
      return result.isUnderstood && isJudged ? inner : { ...inner, resolution: withdrawVerdict(inner.resolution) };
    }
    resolution = result;
  } else if (SCRIPT_RUNNERS.test(program)) {
    resolution = resolveScriptRunner(repo, invocation, origin.directory);
  } else if (script) {
    resolution = resolveScriptFile(repo, invocation, script.file, origin);
  } else if (SHELLS.test(program) && /^-\w*c$/.test(args[0] ?? "") && !args[1]?.startsWith("$(")) {
    return {
      invocation,
      resolution: markLive([], [{ script: args[1] ?? "", directory: origin.directory, isShell: true }]),
    };
  } else if (!tool && wrappers.at(-1) === "tasks") {
    resolution = markUnknown([program]);
  }

  if (!isJudged) resolution = withdrawVerdict(resolution);
  // A wrapper such as ./gradlew stands for its tool; what is inside it says nothing more.
  if (tool && resolution.state !== "dead") resolution = resolveTool(repo, invocation, tool);
  return { invocation, resolution, tool };
}

function resolveTool(repo: Repository, { program, provided }: Invocation, { ecosystem }: ToolUse): Resolution {
  if (ecosystem && !listEcosystems(repo).has(ecosystem)) {
    return markDead([], { kind: "no-project", label: tools.ecosystems[ecosystem].label });
  }
  // A Node tool that no package depends on may still be installed globally, or come with another one.
  return ecosystem === "node" && !provided && !hasBinary(repo, program) ? markUnknown() : markLive();
}

/** Where a series of `cd` commands leads; undefined when that is not a folder of the repository. */
export function followMoves(repo: Repository, start: string, moves: readonly string[]): string | undefined {
  let directory: string | undefined = start;
  for (const move of moves) {
    // Scripts commonly begin by moving to the root, through a variable.
    if (isVariable(move) && /dirname|ROOT|PROJECT_DIR|WORKSPACE|toplevel/.test(move)) continue;
    if (isVariable(move) || /^[/~-]/.test(move)) return undefined;
    // Each line of a recipe or of a documented block may start afresh.
    const options: string[] = [joinPath(directory ?? start, move), joinPath(start, move)];
    directory = options.find((option) => repo.files.isDirectory(option));
  }
  return directory;
}
