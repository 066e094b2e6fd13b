// What is ready, what waits, and what a plan's runner would pick next.
import { isOpen, type Task } from "./model.js";
import type { LoadedPlan } from "./store/codec.js";

/** For each task, the ids of the unfinished tasks that it waits for. */
export function indexBlockers({ plan: { tasks }, format }: LoadedPlan): (task: Task) => string[] {
  const byId = new Map(tasks.map((task) => [task.id, task]));

  const isMet = (id: string): boolean => {
    const task = byId.get(id);
    return task ? !isOpen(task) : format.ignoresUnknownDependencies === true;
  };
  return ({ dependsOn }) => dependsOn.filter((id) => !isMet(id));
}

/** The open tasks in rounds, each of which needs only earlier ones. A task in or behind a cycle is in none. */
export function listBatches(loaded: LoadedPlan): Task[][] {
  const blockers = indexBlockers(loaded);
  const open = loaded.plan.tasks.filter(isOpen);
  const waiting = new Map(open.map((task) => [task, blockers(task).length]));
  const position = new Map(open.map((task, index) => [task, index]));
  const dependents = new Map<string, Task[]>();
  for (const task of open)
    for (const id of blockers(task)) if (!dependents.get(id)?.push(task)) dependents.set(id, [task]);
  const batches: Task[][] = [];
  for (let batch = open.filter((task) => waiting.get(task) === 0); batch.length > 0; ) {
    batches.push(batch);
    batch = batch
      .flatMap(({ id }) => dependents.get(id) ?? [])
      .filter((task) => waiting.set(task, (waiting.get(task) ?? 0) - 1).get(task) === 0)
      .sort((a, b) => (position.get(a) ?? 0) - (position.get(b) ?? 0));
  }
  return batches;
}

export function pickNextTask(loaded: LoadedPlan): Task | undefined {
  const { format, plan, stored } = loaded;
  const blockers = indexBlockers(loaded);
  return format.pickNext({ tasks: plan.tasks, stored, isUnblocked: (task) => blockers(task).length === 0 });
}
