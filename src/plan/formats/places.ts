// Where runners keep their plans, and which files make one up.
import { basename, dirname, resolve } from "node:path";
import { FINISHED } from "./json/queue.js";
import { isDrDoneFile } from "./markdown/dr-done.js";

export const USUAL_PLACES = [
  ...["tasks/prd.json", "prd.json", "scripts/ralph/prd.json", "ralph/prd.json", ".rex/prd.json"],
  ...[".ralph/queue.jsonc", ".ralph/queue.json", ".cueloop/queue.jsonc", ".dr-done", ".taskmaster/tasks/tasks.json"],
];

/** Each folder in these can hold a `tasks.md`. */
export const TASK_LIST_FOLDERS = ["specs", ".kiro/specs", "openspec/changes"];

/** The V2 specs and task lists that are still being worked on. */
export const MARKDOWN_PLANS =
  /^(\.ralphie\/specs\/active\/[^./][^/]*\.md|(specs|\.kiro\/specs|openspec\/changes)\/(?!archive\/)[^/]+\/tasks\.md)$/;

/** The files of a plan that is a folder, by their paths in it. `listNames` takes such a path. */
export function listFolderFiles(listNames: (inner: string) => string[]): string[] {
  return [...listNames(""), ...listNames("tasks").map((name) => `tasks/${name}`)].filter(isDrDoneFile);
}

/** The file beside a plan that is read with it, and its key in what is stored. */
export function findSideFile(planName: string): { key: string; name: string } | undefined {
  return /^queue\.jsonc?$/.test(planName) ? { key: FINISHED, name: planName.replace("queue", "done") } : undefined;
}

/** `.dr-done/tasks` names the same queue as `.dr-done`. */
export function toPlanFolder(folder: string, path: string): string {
  const located = resolve(folder, path);
  return basename(located) === "tasks" && basename(dirname(located)) === ".dr-done" ? dirname(path) : path;
}
