import { spawn, spawnSync } from "node:child_process";
import { dirname } from "node:path";

// A repository's own configuration can name programs for git to run. These settings outrank it.
const SAFE_SETTINGS = [
  "core.fsmonitor=false",
  "core.hooksPath=/dev/null",
  "core.untrackedCache=false",
  "log.showSignature=false",
  "submodule.recurse=false",
];

// These keep a user's preferences from changing what git finds, or the output that we parse.
const PLAIN_SETTINGS = [
  "core.quotePath=false",
  "core.excludesFile=",
  "color.ui=never",
  "color.grep=never",
  "color.diff=never",
  "diff.autoRefreshIndex=true",
  "diff.orderFile=/dev/null",
  "i18n.logOutputEncoding=UTF-8",
  "log.diffMerges=separate",
  "log.follow=false",
  "log.showRoot=true",
];

const SETTINGS = [...SAFE_SETTINGS, ...PLAIN_SETTINGS].flatMap((setting) => ["-c", setting]);

// Git sets these for its hooks, where they would point us at the hook's repository instead of ours.
const REPOSITORY_VARIABLES = /^GIT_(DIR|WORK_TREE|INDEX_FILE|PREFIX|COMMON_DIR|OBJECT_DIRECTORY|\w+_PATHSPECS)$/;

/** After this long we look for what may be blocking git. */
const PATIENCE_MILLISECONDS = 1000;

export interface GitResult {
  /** Undefined when git could not be started. */
  status: number | undefined;
  stdout: string;
  stderr: string;
}

export interface GitOptions {
  input?: string;
  /** `latin1` keeps every byte. */
  encoding?: "utf8" | "latin1";
  /** Ends git early, and successfully, once its output so far passes this test. */
  until?: (stdout: string) => boolean;
}

/** `directory` is the root of the checkout, whatever its configuration says the working tree is. */
function buildArguments(directory: string, args: readonly string[]): string[] {
  return ["--no-pager", ...SETTINGS, "-C", directory, "--work-tree=.", ...args];
}

function buildSpawnOptions(): { cwd: string; env: NodeJS.ProcessEnv; windowsHide: true } {
  const inherited = Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLES.test(name));
  const env = {
    ...Object.fromEntries(inherited),
    GIT_OPTIONAL_LOCKS: "0",
    GIT_TERMINAL_PROMPT: "0",
    // A partial clone would otherwise fetch what it lacks.
    GIT_NO_LAZY_FETCH: "1",
    GIT_ALLOW_PROTOCOL: "none",
    LC_ALL: "C",
  };
  // Windows looks for programs in the working directory first, so that must not be the repository.
  return { cwd: dirname(process.execPath), env, windowsHide: true };
}

/** For a reader that cannot wait, once `runGit` has shown that git answers here. Undefined if it fails. */
export function runGitNow(
  directory: string,
  args: readonly string[],
  input: string,
  maxBuffer: number,
): Buffer | undefined {
  const { status, stdout } = spawnSync("git", buildArguments(directory, args), {
    ...buildSpawnOptions(),
    input,
    maxBuffer,
  });
  return status === 0 ? stdout : undefined;
}

export function runGit(
  directory: string,
  args: readonly string[],
  { input, until, encoding = "utf8" }: GitOptions = {},
): Promise<GitResult> {
  return new Promise((resolve) => {
    const child = spawn("git", buildArguments(directory, args), {
      ...buildSpawnOptions(),
      stdio: [input ? "pipe" : "ignore", "pipe", "pipe"],
    });
    let stdout = "";
    let stderr = "";
    child.stdout?.setEncoding(encoding).on("data", (chunk: string) => {
      stdout += chunk;
      if (!until?.(stdout)) return;
      resolve({ status: 0, stdout, stderr });
      child.kill();
    });
    child.stderr?.setEncoding("utf8").on("data", (chunk: string) => {
      stderr += chunk;
    });
    const patience = setTimeout(async () => {
      const { findPipeInGitsWay } = await import("./named-pipes.js");
      const pipe = await findPipeInGitsWay(directory, () => child.exitCode === null && !child.killed);
      if (pipe === undefined) return;
      resolve({ status: -1, stdout: "", stderr: `${pipe} is a named pipe, on which git would wait for ever` });
      child.kill();
    }, PATIENCE_MILLISECONDS).unref();
    child.on("exit", () => clearTimeout(patience));
    child.on("error", (error) => resolve({ status: undefined, stdout: "", stderr: error.message }));
    child.on("close", (status) => resolve({ status: status ?? -1, stdout, stderr }));
    // When git exits before reading its input, its status says why.
    child.stdin?.on("error", () => undefined).end(input);
  });
}

export function getFirstLine(stderr: string): string {
  return (
    stderr
      .trim()
      .split("\n")[0]
      ?.replace(/^(fatal|error): /, "") ?? ""
  );
}
