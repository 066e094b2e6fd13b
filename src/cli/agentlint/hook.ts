// The two Claude Code hooks. Whatever goes wrong here, the agent carries on.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { isObject, type JsonObject } from "../../data/json-value.js";
import { mayHaveChanges } from "../../repo/git/changes.js";
import { cacheFolder } from "../../system/cache-folder.js";
import { resolveRealFolder } from "../../system/folders.js";
import { digest } from "../../text/digest.js";
import { describeError, getErrorCode } from "../../text/errors.js";
import { tell } from "../run-program.js";
import { readStandardInput } from "../standard-input.js";
import { WORKING_FOLDER } from "../working-folder.js";
import { buildBriefing, buildObjection } from "./hook-messages.js";

const MOST_ROUNDS = 3;
const ROUNDS = "stop-rounds";

/** The session's id comes from outside, so only its digest names a file. */
function getRoundsFile(dir: string, session: unknown): string {
  return join(cacheFolder(ROUNDS), digest(32, resolve(dir), String(session)));
}

function countRound(file: string): number {
  let rounds = 1;
  try {
    rounds += Number(readFileSync(file, "utf8")) || 0;
  } catch (error) {
    if (getErrorCode(error) !== "ENOENT") throw error;
  }
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, String(rounds));
  return rounds;
}

async function stop(dir: string, event: JsonObject): Promise<string> {
  if (event.stop_hook_active === true) return "";
  const reason = (await mayHaveChanges(resolveRealFolder(WORKING_FOLDER, dir))) ? await buildObjection(dir) : "";
  if (reason !== "")
    return countRound(getRoundsFile(dir, event.session_id)) > MOST_ROUNDS
      ? ""
      : JSON.stringify({ decision: "block", reason });
  if (existsSync(cacheFolder(ROUNDS))) rmSync(getRoundsFile(dir, event.session_id), { force: true });
  return "";
}

export async function runHook(name: "session-start" | "stop"): Promise<void> {
  try {
    const input = process.stdin.isTTY ? "" : (await readStandardInput()).text.trim();
    const event: unknown = input === "" ? {} : JSON.parse(input);
    if (!isObject(event)) throw new Error("its input is not a JSON object");
    const dir = process.env.CLAUDE_PROJECT_DIR || (typeof event.cwd === "string" ? event.cwd : ".");
    const output = name === "stop" ? await stop(dir, event) : await buildBriefing(dir);
    if (output) process.stdout.write(`${output}\n`);
  } catch (error) {
    tell("agentlint", `the ${name} hook did nothing: ${describeError(error)}`);
  }
}
