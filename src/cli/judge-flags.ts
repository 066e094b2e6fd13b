// The flags of every command that can ask an agent.
import { type Command, Option } from "commander";
import { DRIVER_NAMES } from "../drivers/names.js";
import { InputError } from "../text/errors.js";
import { parsePositiveInteger, parseSeconds } from "./flag-values.js";

export function addJudgeFlags(command: Command): Command {
  const agent = new Option("--agent <name>", "which one (default: the first that is installed)").choices(DRIVER_NAMES);
  command
    .optionsGroup("The agent that is asked:")
    .addOption(agent.conflicts("agentCommand"))
    .option("--agent-command <command>", "any program that reads a prompt on standard input")
    .option("--model <name>", "its model (default: the agent's own)")
    .option("--jobs <number>", "how many questions run at once", parsePositiveInteger, 4)
    .option("--no-cache", "ask again, even what was answered before");
  const hasTimeout = command.options.some(({ long }) => long === "--timeout");
  return hasTimeout
    ? command
    : command.option("--timeout <seconds>", "how long each answer may take", parseSeconds, 300);
}

/** Refuses flags that would have no effect, as they do without `needed`. */
export function refuseIdleFlags(flags: object, names: string[], needed: string): void {
  const idle = Object.entries(flags).find(([name, value]) => names.includes(name) && value !== undefined)?.[0];
  if (idle) throw new InputError(`--${idle.replace(/[A-Z]/g, "-$&").toLowerCase()} needs ${needed}`);
}

export const AGENT_FLAGS = ["agent", "agentCommand", "model"];
