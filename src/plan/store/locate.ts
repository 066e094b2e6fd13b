import { existsSync, readdirSync } from "node:fs";
import { InputError } from "../../text/errors.js";
import { listOf } from "../../text/wording.js";
import { ACTIVE_SPECS } from "../formats/markdown/v2.js";
import { isOpen } from "../model.js";
import { Notices } from "../notices.js";
import { readPlan } from "./codec.js";
import { isFolder, loadStored } from "./storage.js";

export const USUAL_PLACES = [
  ...["tasks/prd.json", "prd.json", "scripts/ralph/prd.json", "ralph/prd.json", ".rex/prd.json"],
  ...[".ralph/queue.jsonc", ".ralph/queue.json", ".cueloop/queue.jsonc", ".dr-done", ".taskmaster/tasks/tasks.json"],
];

export function activeSpecs(): string[] {
  const names = isFolder(ACTIVE_SPECS) ? readdirSync(ACTIVE_SPECS).sort() : [];
  return names.filter((name) => /^[^.].*\.md$/.test(name)).map((name) => `${ACTIVE_SPECS}/${name}`);
}

function taskLists(): string[] {
  return ["specs", ".kiro/specs", "openspec/changes"].filter(isFolder).flatMap((folder) =>
    readdirSync(folder)
      .sort()
      .map((name) => `${folder}/${name}/tasks.md`),
  );
}

function isUnfinished(path: string): boolean {
  return readPlan(loadStored(path), new Notices()).plan.tasks.some(isOpen);
}

/** The plan that the user must mean, from the working directory: the only one, or the only unfinished one. */
export function theOnlyPlan(): string {
  const all = [...activeSpecs(), ...[...USUAL_PLACES, ...taskLists()].filter((path) => existsSync(path))];
  const unfinished = all.length > 1 ? all.filter(isUnfinished) : all;
  const [only, ...others] = unfinished.length > 0 ? unfinished : all;
  if (only === undefined)
    throw new InputError("no plan was found in the usual places; name one with --plan, or make one with `spec new`");
  if (others.length > 0)
    throw new InputError(`there are several plans: ${listOf([only, ...others])}. Name one with --plan.`);
  return only;
}
