import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import spawn from "cross-spawn";
import { endGroup, OWN_GROUP, supervise } from "../system/process-group.js";
import { describeError } from "../text/errors.js";
import { limits } from "../text/limits.js";
import { count, formatBytes } from "../text/wording.js";
import type { Launch } from "./driver.js";
import { NoAnswer } from "./driver.js";
import type { FoundAgent } from "./find-agent.js";

const KEPT_ERROR_CHARACTERS = 4000;

const scratchFolders = new Set<string>();

function removeFolder(folder: string): void {
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}

function removeAllFolders(): void {
  scratchFolders.forEach(removeFolder);
}

/** An agent takes hooks, servers and instructions from the folder that it starts in, so it gets an empty one. */
async function runInScratchFolder<T>(files: Launch["files"], work: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "agentlint-judge-"));
  if (scratchFolders.add(folder).size === 1) process.on("exit", removeAllFolders);
  try {
    for (const [name, text] of Object.entries(files ?? {})) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    return await work(folder);
  } finally {
    scratchFolders.delete(folder);
    if (scratchFolders.size === 0) process.off("exit", removeAllFolders);
    removeFolder(folder);
  }
}

function buildEnvironment(folder: string, { searchPath }: FoundAgent, { env }: Launch): NodeJS.ProcessEnv {
  // These would lead the agent back to the repository.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(PATH|CLAUDE_PROJECT_DIR|GIT_(DIR|WORK_TREE|INDEX_FILE))$/i.test(name),
  );
  return { ...Object.fromEntries(inherited), PATH: searchPath.join(delimiter), PWD: folder, ...env };
}

function findLastWords(output: string): string {
  const lines = stripVTControlCharacters(output).trim().split("\n");
  return lines.findLast((line) => /error|fail|unknown|not /i.test(line)) ?? lines.at(-1) ?? "";
}

/** Runs the agent once on a prompt, and gives its reply as text. Throws `NoAnswer`. */
export function runAgent(
  agent: FoundAgent,
  launch: Launch,
  prompt: string,
  seconds: number,
  signal?: AbortSignal,
): Promise<string> {
  signal?.throwIfAborted();
  return runInScratchFolder(launch.files, async (cwd) => {
    const child = spawn(agent.program, launch.args, { ...OWN_GROUP, cwd, env: buildEnvironment(cwd, agent, launch) });
    let [output, errors] = ["", ""];
    child.stdout?.setEncoding("utf8").on("data", (chunk: string) => {
      if (output.length > limits.fileBytes) endGroup(child);
      else output += chunk;
    });
    child.stderr?.setEncoding("utf8").on("data", (chunk: string) => {
      errors = (errors + chunk).slice(-KEPT_ERROR_CHARACTERS);
    });
    // When it exits before reading its input, its status says why.
    child.stdin?.on("error", () => undefined).end(prompt);

    const { exitCode, timedOut, error } = await supervise(child, seconds, signal);
    if (error) throw new NoAnswer(`could not be started: ${describeError(error)}`);
    if (timedOut) throw new NoAnswer(`timed out after ${count(seconds, "second")}; --timeout allows more`);
    if (output.length > limits.fileBytes) throw new NoAnswer(`printed more than ${formatBytes(limits.fileBytes)}`);
    if (exitCode === 0) return agent.driver.replyIn(output);
    // A vendor's own report of a failure, on either stream, says more than the exit code.
    for (const stream of [output, errors]) agent.driver.replyIn(stream);
    const how = exitCode === null ? "was killed" : `exited with ${exitCode}`;
    throw new NoAnswer([how, findLastWords(errors) || findLastWords(output)].filter(Boolean).join(": "));
  });
}
