import { limits } from "../text/limits.js";
import { formatNumber } from "../text/wording.js";
import type { Task } from "./model.js";
import { createRefusal, type Where } from "./notices.js";

function locateDependencies({ origin }: Task): Where | undefined {
  return origin && { file: origin.file, line: origin.dependsOnLine ?? origin.line };
}

export function requireUniqueIds(tasks: readonly Pick<Task, "id" | "origin">[]): void {
  const seen = new Map<string, Pick<Task, "origin">>();
  for (const task of tasks) {
    const first = seen.get(task.id)?.origin;
    const where =
      first?.file === task.origin?.file
        ? `on line ${first?.line} and on line ${task.origin?.line}`
        : `in ${first?.file} and here`;
    if (seen.has(task.id))
      throw createRefusal(
        task.origin,
        `the id ${task.id} is used twice${first ? `, ${where}` : ""}. Give each task its own id.`,
        true,
      );
    seen.set(task.id, task);
  }
}

/**
 * The tasks with each after its dependencies, and otherwise as they were.
 * Refuses a repeated id, an unknown dependency and a cycle, all of which stall or mislead a runner.
 */
export function sortByDependencies(tasks: readonly Task[]): Task[] {
  if (tasks.length > limits.tasks) {
    throw createRefusal(
      tasks[limits.tasks]?.origin,
      `there are ${formatNumber(tasks.length)} tasks, over the limit of ${formatNumber(limits.tasks)}. Split the plan.`,
    );
  }
  requireUniqueIds(tasks);
  const byId = new Map(tasks.map((task) => [task.id, task]));
  const ordered = new Set<Task>();
  for (const start of tasks) {
    // Depth first, with our own stack, since a chain can be as long as the plan.
    const path = [{ task: start, next: 0 }];
    const onPath = new Set([start]);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const id = ordered.has(step.task) ? undefined : step.task.dependsOn[step.next++];
      if (id === undefined) {
        ordered.add(step.task);
        onPath.delete(step.task);
        path.pop();
        continue;
      }
      const dependency = byId.get(id);
      if (!dependency)
        throw createRefusal(
          locateDependencies(step.task),
          `${getLabel(step.task)} depends on ${id}, which is not in the plan.`,
        );
      if (onPath.has(dependency)) {
        const cycle = [
          ...path.slice(path.findIndex(({ task }) => task === dependency)).map(({ task }) => task),
          dependency,
        ];
        throw createRefusal(
          locateDependencies(step.task),
          `the dependencies form a cycle: ${cycle.map(getLabel).join(" → ")}. Remove one of them.`,
        );
      }
      path.push({ task: dependency, next: 0 });
      onPath.add(dependency);
    }
  }
  return [...ordered];
}

/** The name by which the user knows a task. */
function getLabel({ id, sourceId, hasGeneratedId }: Task): string {
  return (hasGeneratedId && sourceId) || id;
}

/** Each task follows the one before it, as well as what it depended on. Neighbours marked parallel share a place. */
export function chainTasks(tasks: readonly Task[]): Task[] {
  let before: string[] = [];
  let current: string[] = [];
  return tasks.map((task, index) => {
    const previous = tasks[index - 1];
    const isBeside =
      task.tags.includes("parallel") && previous?.tags.includes("parallel") && previous.group === task.group;
    if (!isBeside) [before, current] = [current, []];
    current.push(task.id);
    return { ...task, dependsOn: [...new Set([...task.dependsOn, ...before])] };
  });
}
