import { spawnSync } from "node:child_process";
import { delimiter, dirname, join } from "node:path";
import { inject } from "vitest";
import { run, write } from "../support/repository.js";

const locate = (path) => join(inject("toolModules"), path);

const PROGRAMS = {
  make: () => ["make"],
  // The package's own launcher needs a newer Node than we support.
  just: () => [locate(`rust-just-${process.platform}-${process.arch}/bin/just`)],
  npm: () => [process.execPath, locate("npm/bin/npm-cli.js")],
  pnpm: () => [locate(".bin/pnpm")],
  classic: () => [process.execPath, locate("yarn/bin/yarn.js")],
  berry: () => [process.execPath, locate("berry/bin/yarn.js")],
  bun: () => [locate(".bin/bun")],
};

/** The generated projects have nothing to download. */
const OFFLINE = {
  DO_NOT_TRACK: "1",
  npm_config_offline: "true",
  npm_config_update_notifier: "false",
  pnpm_config_offline: "true",
  pnpm_config_update_notifier: "false",
  pnpm_config_verify_deps_before_run: "false",
  YARN_ENABLE_NETWORK: "0",
  YARN_ENABLE_TELEMETRY: "0",
};

/** Runs a command line, which may start with `cd FOLDER &&`, with `tool` in place of its first word. */
export function runReal(tool, dir, command) {
  const [, folder = "", line] = /^(?:cd (\S+) && )?(.*)/.exec(command);
  const [program, ...args] = [...PROGRAMS[tool](), ...line.split(" ").slice(1)];
  const PATH = [dirname(process.execPath), "/usr/bin", "/bin"].join(delimiter);
  const env = { ...OFFLINE, PATH, HOME: process.env.HOME, LC_ALL: "C", NO_COLOR: "1" };
  const { status, stdout, stderr, error } = spawnSync(program, args, { cwd: join(dir, folder), env, encoding: "utf8" });
  if (error) throw error;
  return { status, output: stdout + stderr };
}

/** The commands that W12 reports. Each gets a file of its own, since a file reports a cause once. */
export async function listCalledDead(dir, commands) {
  const pages = commands.map((command, index) => [`.claude/rules/${index}.md`, `\`\`\`sh\n${command}\n\`\`\`\n`]);
  const { findings } = await run("W12", write(dir, Object.fromEntries(pages)));
  return commands.filter((_, index) => findings.some(({ file }) => file === pages[index][0]));
}
