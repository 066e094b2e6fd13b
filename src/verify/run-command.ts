import { spawn } from "node:child_process";
import { type Ending, OWN_GROUP, supervise } from "../system/process-group.js";

export interface CommandResult extends Ending {
  /** The end of what it printed. */
  output: string;
}

const KEPT_CHARACTERS = 4000;

export async function runCommand(
  folder: string,
  command: string,
  seconds: number,
  signal?: AbortSignal,
): Promise<CommandResult> {
  signal?.throwIfAborted();
  const child = spawn(command, { ...OWN_GROUP, cwd: folder, shell: true, stdio: ["ignore", "pipe", "pipe"] });
  let output = "";
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding("utf8").on("data", (chunk: string) => {
      output = (output + chunk).slice(-KEPT_CHARACTERS);
    });
  const ending = await supervise(child, seconds, signal);
  return { ...ending, output: ending.error?.message ?? output };
}
