import { execFile, execFileSync, execSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { cacheFolder } from "../../src/system/cache-folder.js";
import { attempt } from "../../src/text/errors.js";

/** The folders of the earlier build and of the later one. */
export type Builds = [before: string, after: string];

export interface Output {
  exitCode: number | string;
  stdout: string;
  stderr: string;
}

const TIMEOUT_MILLISECONDS = 300_000;

function isBuilt(folder: string): boolean {
  return existsSync(join(folder, "dist/agentlint.cjs"));
}

function runGit(...args: string[]): string {
  return execFileSync("git", args, { encoding: "utf8", stdio: "pipe" }).trim();
}

/** Takes a built copy of this project, or one of its commits, which is built once and kept. */
export function prepareBuild(name: string): string {
  if (isBuilt(name)) return resolve(name);
  const commit = attempt(() => runGit("rev-parse", "--verify", "--end-of-options", `${name}^{commit}`));
  if (commit === undefined) throw new Error(`${name} is neither a built copy of this project nor one of its commits`);
  const folder = join(cacheFolder("builds"), commit);
  if (isBuilt(folder)) return folder;

  console.error(`Building ${name} in ${folder}`);
  const unfinished = `${folder}.unfinished`;
  rmSync(unfinished, { recursive: true, force: true });
  mkdirSync(dirname(folder), { recursive: true });
  runGit("clone", "--quiet", "--shared", "--no-checkout", ".", unfinished);
  runGit("-C", unfinished, "checkout", "--quiet", "--detach", commit);
  execSync("npm ci --no-audit --no-fund", { cwd: unfinished, stdio: "pipe" });
  // The commands are bundled, and need none of it.
  rmSync(join(unfinished, "node_modules"), { recursive: true });
  renameSync(unfinished, folder);
  return folder;
}

export function runBuild(build: string, [program, ...args]: string[], cwd: string): Promise<Output> {
  // A fixed clock keeps dates out of the difference.
  const env = { ...process.env, SOURCE_DATE_EPOCH: "1767225600" };
  const options = { cwd, env, maxBuffer: 2 ** 28, timeout: TIMEOUT_MILLISECONDS };
  return new Promise((settle) => {
    const script = join(build, `dist/${program}.cjs`);
    execFile(process.execPath, [script, ...args], options, (error, stdout, stderr) =>
      settle({ exitCode: error ? (error.code ?? error.signal ?? "unknown") : 0, stdout, stderr }),
    ).stdin?.end();
  });
}

export function askBoth<T>([before, after]: Builds, ask: (build: string) => Promise<T>): Promise<[T, T]> {
  return Promise.all([ask(before), ask(after)]);
}
