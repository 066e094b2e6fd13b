// Whole processes, timed in an environment that holds nothing of this machine's.
import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";

export const RUNS = 5;

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "agentlint-bench-")));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export function createScratchFolder(name: string): string {
  mkdirSync(join(scratch, name), { recursive: true });
  return join(scratch, name);
}

/** Only git is on it, so that no tool can start an agent. */
function searchPath(): string {
  const name = process.platform === "win32" ? "git.exe" : "git";
  const folder = process.env.PATH?.split(delimiter).find((entry) => existsSync(join(entry, name))) ?? "";
  if (process.platform === "win32") return folder;
  symlinkSync(join(folder, name), join(createScratchFolder("bin"), name));
  return createScratchFolder("bin");
}

// Variables such as NODE_EXTRA_CA_CERTS slow every start of Node, which would flatter each ratio.
const ENVIRONMENT: NodeJS.ProcessEnv = {
  PATH: searchPath(),
  HOME: createScratchFolder("home"),
  USERPROFILE: createScratchFolder("home"),
  SystemRoot: process.env.SystemRoot,
  CI: "1",
  NO_UPDATE_NOTIFIER: "1",
};

export function keepVariable(name: string): void {
  ENVIRONMENT[name] = process.env[name];
}

export interface Run {
  /** The default is Node. */
  program?: string;
  args: string[];
  cwd?: string;
  input?: string;
  /** The highest exit code that still means that it did its work. */
  highestExit?: number;
  /** It is stopped after so many milliseconds, and counts as having taken that long. */
  cutOff?: number;
}

export const BARE_NODE: Run = { args: ["-e", "0"] };

export function buildOwnRun(command: "agentlint" | "spec", args: string[], cwd?: string): Run {
  return { args: [resolve(`dist/${command}.cjs`), ...args], cwd };
}

export function execute({ program = process.execPath, args, cwd, input, highestExit = 0, cutOff }: Run): string {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    input,
    env: ENVIRONMENT,
    maxBuffer: 2 ** 28,
    timeout: cutOff ?? 60_000,
    killSignal: "SIGKILL",
  });
  if (cutOff && (error as NodeJS.ErrnoException | undefined)?.code === "ETIMEDOUT") return "";
  if (status === null || status > highestExit) throw new Error(`${args.join(" ")} failed in ${cwd}: ${stderr}`);
  return String(stdout);
}

export function computeMedian(values: number[]): number {
  const sorted = values.filter(Number.isFinite).sort((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? 0) + (sorted[Math.ceil(middle)] ?? 0)) / 2;
}

/** The median of each, in milliseconds. They take turns, so that a slow spell of the machine hits all alike. */
export function measureTimes(...runs: Run[]): number[] {
  const samples = runs.map((run) => ({ run, times: [] as number[] }));
  for (let round = 0; round < RUNS; round++) {
    for (const { run, times } of samples) {
      const { cutOff = Number.POSITIVE_INFINITY } = run;
      if (times[0] === cutOff) continue;
      const start = performance.now();
      execute(run);
      times.push(Math.min(cutOff, performance.now() - start));
    }
  }
  return samples.map(({ times }) => computeMedian(times));
}

/** The peak resident memory of a Node process in MB, from a run of its own; NaN if it was cut off. */
export function measurePeak(run: Run): number {
  const [probe, result] = [join(scratch, "peak.cjs"), join(scratch, "peak.txt")];
  const write = `require("node:fs").writeFileSync(${JSON.stringify(result)}, String(process.resourceUsage().maxRSS))`;
  writeFileSync(probe, `process.on("exit", () => ${write});`);
  writeFileSync(result, "NaN");
  execute({ ...run, args: ["--require", probe, ...run.args] });
  return (Number(readFileSync(result, "utf8")) * 1024) / 1e6;
}

/** Prints a figure beside its target. A miss fails the run. */
export function hold(name: string, value: number, target: { atMost: number } | { atLeast: number }, unit = "x"): void {
  const [bound, limit, isMet] =
    "atMost" in target
      ? ["at most", target.atMost, value <= target.atMost]
      : ["at least", target.atLeast, value >= target.atLeast];
  console.log(
    `${isMet ? "ok  " : "MISS"}  ${name}: ${value.toFixed(unit === "x" ? 2 : 0)}${unit} (${bound} ${limit}${unit})`,
  );
  if (!isMet) process.exitCode = 1;
}
