import { agentlint, spec } from "../../support/command.js";
import { standIns } from "../../support/stand-ins.js";

const COMMANDS = { agentlint, spec };

/** Runs `["spec", "status"]` or the like in a folder, on a fixed day. */
export function run(cwd, [name, ...args], { env, ...options } = {}) {
  return COMMANDS[name](args, { cwd, env: { SOURCE_DATE_EPOCH: "86400", CLAUDE_PROJECT_DIR: "", ...env }, ...options });
}

/** Its standard output. Any exit code but 0 fails the test, with the command's own reason. */
export function runOrThrow(cwd, command, options) {
  const { status, stdout, stderr } = run(cwd, command, options);
  if (status !== 0) throw new Error(`\`${command.join(" ")}\` exited with ${status}:\n${stderr}`);
  return stdout;
}

/** The environment in which the only agent is a stand-in that follows these steps. */
export const scriptAgent = (steps) => standIns({ claude: steps }).env;
