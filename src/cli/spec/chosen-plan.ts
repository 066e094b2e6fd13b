import type { Task } from "../../plan/model.js";
import { Notices, refusal, someOf } from "../../plan/notices.js";
import { type LoadedPlan, readPlan } from "../../plan/store/codec.js";
import { theOnlyPlan } from "../../plan/store/locate.js";
import { loadStored } from "../../plan/store/storage.js";
import { InputError } from "../../text/errors.js";
import { nearMiss } from "../../text/wording.js";

export interface PlanFlags {
  plan?: string;
  tag?: string;
}

export function chosenPlan({ plan: path = theOnlyPlan(), tag }: PlanFlags): { path: string; loaded: LoadedPlan } {
  const loaded = readPlan(loadStored(path), new Notices(), { tag });
  if (loaded.plan.tasks.length === 0) throw refusal({ file: path }, "it holds no tasks.");
  return { path, loaded };
}

export function chosenTask({ plan: { tasks } }: LoadedPlan, path: string, wanted: string): Task {
  const [task, repeat] = tasks.filter(({ id }) => id.toLowerCase() === wanted.toLowerCase());
  if (repeat) throw refusal(repeat.origin, `the id ${wanted} is used twice. Give each task its own id.`);
  if (task) return task;
  const ids = tasks.map(({ id }) => id);
  const near = nearMiss(wanted, ids);
  throw new InputError(`${path} has no task ${wanted}; ${near ? `did you mean ${near}?` : `it has ${someOf(ids)}`}`);
}
