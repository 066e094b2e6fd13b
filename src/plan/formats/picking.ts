// The usual ways in which a runner chooses its next task.
import type { Task } from "../model.js";
import type { Backlog } from "./format.js";

const PRIORITY_WORDS = ["critical", "high", "medium", "low"];

/** Of those that tie, the first. */
export function pickLowest(tasks: readonly Task[], rank: (task: Task) => number): Task | undefined {
  return tasks.reduce<Task | undefined>((best, task) => (!best || rank(task) < rank(best) ? task : best), undefined);
}

/** A task that was started comes before any new one. */
export function pickInOrder({ tasks, isUnblocked }: Backlog, rank = (_: Task): number => 0): Task | undefined {
  const ready = tasks.filter(isUnblocked);
  const pending = ready.filter(({ status }) => status === "pending");
  return ready.find(({ status }) => status === "in_progress") ?? pickLowest(pending, rank);
}

export function pickByPriorityWord(backlog: Backlog): Task | undefined {
  return pickInOrder(backlog, ({ extra }) => PRIORITY_WORDS.indexOf(String(extra.priority ?? "medium")));
}
