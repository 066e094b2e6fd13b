import type { Driver } from "./driver.js";

/** Any program that reads the prompt on standard input, and prints the reply. */
export function createCommandDriver(args: string[]): Driver {
  return { launch: (_, model = "") => ({ args, env: { AGENTLINT_MODEL: model } }), replyIn: (output) => output };
}
