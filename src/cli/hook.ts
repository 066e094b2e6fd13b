// The two Claude Code hooks. Whatever goes wrong here, the agent carries on.

import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { checkProject } from "../check.js";
import type { Finding } from "../engine/types.js";
import { cacheFolder } from "../io/cache-folder.js";
import { digest } from "../io/digest.js";
import { describeError, errorCode } from "../io/errors.js";
import { isObject, type JsonObject } from "../io/json-value.js";
import { count, shorten } from "../io/wording.js";
import { changedFiles } from "../repo/changes.js";
import { Repository } from "../repo/repository.js";
import { locationOf } from "../report/project.js";
import { printable } from "../report/terminal-text.js";
import { tell } from "./main.js";

const MOST_ROUNDS = 3;
const MOST_LISTED = 8;

const brief = (words: string): string => printable(shorten(words, 300));

function listed<T>(items: T[], render: (item: T) => string): string[] {
  return [
    ...items.slice(0, MOST_LISTED).map(render),
    ...(items.length > MOST_LISTED ? [`… and ${items.length - MOST_LISTED} more.`] : []),
  ];
}

function what(finding: Finding): string {
  return brief([locationOf(finding), finding.message].filter(Boolean).join(": "));
}

async function sessionStart(dir: string): Promise<string> {
  const { rules, report } = await checkProject({ dir });
  const own = rules.filter(({ id }) => id.startsWith("custom/"));
  const errors = report.findings.filter(({ severity }) => severity === "error");
  return [
    ...(own.length > 0 ? ["agentlint enforces these rules of this project:"] : []),
    ...listed(own, ({ id, description, remedy }) => `- ${id}: ${brief(`${description} ${remedy}`)}`),
    ...(errors.length > 0
      ? [`agentlint sees ${count(errors.length, "open error")} here. Do not rely on these lines:`]
      : []),
    ...listed(errors, (finding) => `- ${finding.rule} ${what(finding)}`),
  ].join("\n");
}

/** The session's id comes from outside, so only its digest names a file. */
function roundsFile(dir: string, session: unknown): string {
  return join(cacheFolder("stop-rounds"), digest(32, resolve(dir), String(session)));
}

function countRound(file: string): number {
  let rounds = 1;
  try {
    rounds += Number(readFileSync(file, "utf8")) || 0;
  } catch (error) {
    if (errorCode(error) !== "ENOENT") throw error;
  }
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, String(rounds));
  return rounds;
}

async function stop(dir: string, event: JsonObject): Promise<string> {
  if (event.stop_hook_active === true) return "";
  const hasChanges = (await changedFiles(await Repository.open(dir))).length > 0;
  const { rules = [], report } = hasChanges ? await checkProject({ dir, changed: true }) : {};
  const errors = report?.findings.filter(({ severity }) => severity === "error") ?? [];
  const file = roundsFile(dir, event.session_id);
  if (errors.length === 0) rmSync(file, { force: true });
  if (errors.length === 0 || countRound(file) > MOST_ROUNDS) return "";
  const entries = listed(errors, (finding) => {
    const title = rules.find(({ id }) => id === finding.rule)?.title ?? "";
    return `What: ${what(finding)}\nRule: ${finding.rule} ${brief(title)}\nFix: ${brief(finding.help)}`;
  });
  return JSON.stringify({
    decision: "block",
    reason: [`The uncommitted changes cause ${count(errors.length, "error")}.`, ...entries].join("\n\n"),
  });
}

export async function hookCommand(name: "session-start" | "stop"): Promise<void> {
  try {
    const input = process.stdin.isTTY ? "" : (await text(process.stdin)).trim();
    const event: unknown = input === "" ? {} : JSON.parse(input);
    if (!isObject(event)) throw new Error("its input is not a JSON object");
    const dir = process.env.CLAUDE_PROJECT_DIR || (typeof event.cwd === "string" ? event.cwd : ".");
    const output = name === "stop" ? await stop(dir, event) : await sessionStart(dir);
    if (output) process.stdout.write(`${output}\n`);
  } catch (error) {
    tell("agentlint", `the ${name} hook did nothing: ${describeError(error)}`);
  }
}
