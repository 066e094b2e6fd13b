import { linkSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { digest } from "../text/digest.js";
import { getErrorCode, InputError } from "../text/errors.js";
import { locate } from "./folders.js";

const LOCK_SECONDS = 20;

/** One process may wait for a lock several times at once. */
let claims = 0;

function isAbandoned(lock: string): boolean {
  try {
    process.kill(Number(readFileSync(lock, "utf8")), 0);
    return false;
  } catch (error) {
    return getErrorCode(error) === "ESRCH";
  }
}

/** A link appears whole or not at all, so a lock always names its owner, and one that was killed can be told. */
export async function runLocked(folder: string, path: string, work: () => void, signal?: AbortSignal): Promise<void> {
  const lock = join(tmpdir(), `agentlint-${digest(24, realpathSync(locate(folder, path)))}.lock`);
  const claim = `${lock}.${process.pid}.${++claims}`;
  writeFileSync(claim, String(process.pid), { flag: "wx" });
  try {
    for (const deadline = Date.now() + LOCK_SECONDS * 1000; ; await pause(25)) {
      signal?.throwIfAborted();
      try {
        linkSync(claim, lock);
        break;
      } catch (error) {
        if (getErrorCode(error) !== "EEXIST" || Date.now() > deadline)
          throw new InputError(`cannot lock ${path}; if no other run is at work, delete ${lock}`);
        if (isAbandoned(lock)) rmSync(lock, { force: true });
      }
    }
  } finally {
    rmSync(claim);
  }
  try {
    work();
  } finally {
    rmSync(lock, { force: true });
  }
}
