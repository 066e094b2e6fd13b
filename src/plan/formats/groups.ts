import type { Task } from "../model.js";

/** Neighbouring tasks of one group, in order. A group that the dependencies split comes more than once. */
export function splitByGroup(tasks: readonly Task[]): { group: string; tasks: Task[] }[] {
  const runs: { group: string; tasks: Task[] }[] = [];
  for (const task of tasks) {
    const last = runs.at(-1);
    if (last?.group === task.group) last.tasks.push(task);
    else runs.push({ group: task.group, tasks: [task] });
  }
  return runs;
}
