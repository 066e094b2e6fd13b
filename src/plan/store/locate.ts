import { existsIn, listNamesIn } from "../../system/folders.js";
import { InputError } from "../../text/errors.js";
import { formatList } from "../../text/wording.js";
import { ACTIVE_SPECS } from "../formats/markdown/v2.js";
import { TASK_LIST_FOLDERS, USUAL_PLACES } from "../formats/places.js";
import { isOpen } from "../model.js";
import { Notices } from "../notices.js";
import { readPlan } from "./codec.js";
import { loadStored } from "./storage.js";

export function listActiveSpecs(folder: string): string[] {
  return listNamesIn(folder, ACTIVE_SPECS)
    .filter((name) => /^[^.].*\.md$/.test(name))
    .map((name) => `${ACTIVE_SPECS}/${name}`);
}

function listTaskLists(folder: string): string[] {
  return TASK_LIST_FOLDERS.flatMap((home) => listNamesIn(folder, home).map((name) => `${home}/${name}/tasks.md`));
}

function isUnfinished(folder: string, path: string): boolean {
  return readPlan(loadStored(folder, path), new Notices()).plan.tasks.some(isOpen);
}

/** The plan that the user must mean: the only one, or the only unfinished one. */
export function findOnlyPlan(folder: string): string {
  const all = [
    ...listActiveSpecs(folder),
    ...[...USUAL_PLACES, ...listTaskLists(folder)].filter((path) => existsIn(folder, path)),
  ];
  const unfinished = all.length > 1 ? all.filter((path) => isUnfinished(folder, path)) : all;
  const [only, ...others] = unfinished.length > 0 ? unfinished : all;
  if (only === undefined)
    throw new InputError("no plan was found in the usual places; name one with --plan, or make one with `spec new`");
  if (others.length > 0)
    throw new InputError(`there are several plans: ${formatList([only, ...others])}. Name one with --plan.`);
  return only;
}
