// Replies by the digest of all that went into them. An entry that cannot be used is a miss.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { printJson } from "../data/json-value.js";
import { cacheFolder } from "../system/cache-folder.js";
import { readText } from "../system/read-text.js";
import { applyChanges } from "../system/transaction.js";

const FOLDER = "replies-v1";

export function readCachedReply(key: string): string | undefined {
  const text = readText(join(cacheFolder(FOLDER), `${key}.json`));
  return typeof text === "string" ? text : undefined;
}

export function cacheReply(key: string, reply: object): void {
  try {
    mkdirSync(cacheFolder(FOLDER), { recursive: true, mode: 0o700 });
    applyChanges(cacheFolder(FOLDER), [{ path: `${key}.json`, content: printJson(reply), mode: 0o600 }]);
  } catch {
    // A cache that cannot be written costs only time.
  }
}
