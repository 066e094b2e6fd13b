import { execFile } from "node:child_process";
import { dirname } from "node:path";
import { promisify } from "node:util";
import { InputError } from "../../text/errors.js";
import { getFirstLine } from "../git/run-git.js";

const commits = new Map<string, Promise<string | undefined>>();

async function ask(repository: string, ref: string): Promise<string | undefined> {
  const names = [`refs/tags/${ref}^{}`, `refs/tags/${ref}`, `refs/heads/${ref}`];
  // Outside the checked repository, so that its configuration has no say in where this connects.
  const options = {
    cwd: dirname(process.execPath),
    timeout: 30_000,
    env: { ...process.env, GIT_DIR: "none", GIT_TERMINAL_PROMPT: "0" },
  };
  try {
    const { stdout } = await promisify(execFile)(
      "git",
      ["ls-remote", `https://github.com/${repository}`, ...names],
      options,
    );
    const lines = stdout.split("\n").map((line) => line.split("\t"));
    return names.map((name) => lines.find(([, found]) => found === name)?.[0]).find(Boolean);
  } catch (error) {
    throw new InputError(
      `cannot ask GitHub for ${repository}@${ref}: ${getFirstLine((error as { stderr?: string }).stderr || String(error))}`,
    );
  }
}

/** The commit that a tag or branch of an action stands for today. This is the only use of the network. */
export function fetchActionCommit(repository: string, ref: string): Promise<string | undefined> {
  const key = `${repository}@${ref}`;
  const commit = commits.get(key) ?? ask(repository, ref);
  commits.set(key, commit);
  return commit;
}
