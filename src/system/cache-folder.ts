import { homedir } from "node:os";
import { join } from "node:path";

/** Where we keep what can be deleted at any time. It is never in a checked repository. */
export function cacheFolder(name: string): string {
  return join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "agentlint", name);
}
