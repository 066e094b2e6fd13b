import { createContext, Script } from "node:vm";
import { getErrorCode } from "./errors.js";

/**
 * Runs work whose cost a hostile file decides, such as its regular expression, and gives undefined if the time runs
 * out. Only a script's time limit can stop code that never yields.
 */
export function runWithinSeconds<T>(seconds: number, work: () => T): T | undefined {
  try {
    return new Script("work()").runInContext(createContext({ work }), { timeout: Math.ceil(seconds * 1000) });
  } catch (error) {
    if (getErrorCode(error) === "ERR_SCRIPT_EXECUTION_TIMEOUT" || /timed out/.test(String(error))) return undefined;
    throw error;
  }
}
