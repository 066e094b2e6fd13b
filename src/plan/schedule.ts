// What is ready, what waits, and what a plan's runner would pick next.
import { jsonOf } from "./formats/json/records.js";
import { isOpen, type Task } from "./model.js";
import type { LoadedPlan } from "./store/codec.js";

/** For each task, the ids of the unfinished tasks that it waits for. */
export function blockersOf({ plan: { tasks }, format }: LoadedPlan): (task: Task) => string[] {
  const byId = new Map(tasks.map((task) => [task.id, task]));
  // ralph-tui takes a dependency on an unknown id as met.
  const isMet = (id: string): boolean => {
    const task = byId.get(id);
    return task ? !isOpen(task) : format.name === "prd-json";
  };
  return ({ dependsOn }) => dependsOn.filter((id) => !isMet(id));
}

/** The open tasks in rounds, each of which needs only earlier ones. A task in or behind a cycle is in none. */
export function batchesOf(loaded: LoadedPlan): Task[][] {
  const blockers = blockersOf(loaded);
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

/** As ralph-tui ranks them: 1 to 5 become 0 to 4, anything beyond ties, and ties keep the file's order. */
export function tuiRanks({ stored }: LoadedPlan): Map<string, { priority: number; position: number }> {
  const source = stored.get("");
  const stories = source && /^\s*\{/.test(source.text) ? (jsonOf(source).get("userStories")?.items ?? []) : [];
  return new Map(
    stories.map((story, position) => {
      const written = story.get("priority");
      return [
        String(story.get("id")?.scalar),
        { priority: Math.max(0, Math.min(4, (written ? Number(written.scalar) || 0 : 3) - 1)), position },
      ];
    }),
  );
}

const PRIORITY_WORDS = ["critical", "high", "medium", "low"];

export function nextTask(loaded: LoadedPlan): Task | undefined {
  const { name } = loaded.format;
  const blockers = blockersOf(loaded);
  // These two know no dependencies, and a queue takes only what nobody has started.
  const ignoresDependencies = name === "ralph" || name === "dr-done";
  const isFlagged = /^(prd-json|ralph|raffaello)$/.test(name);
  const isRunnable = (task: Task): boolean =>
    isFlagged
      ? task.status !== "done"
      : task.status === "pending" || (task.status === "in_progress" && name !== "queue");
  const ready = loaded.plan.tasks.filter(
    (task) => isRunnable(task) && (ignoresDependencies || blockers(task).length === 0),
  );
  const ranks = name === "prd-json" ? tuiRanks(loaded) : undefined;
  const rank = (task: Task): number => {
    const own = ranks?.get(task.id);
    if (isFlagged) return own ? own.priority * ready.length * 1e5 + own.position : 0;
    const word =
      name === "task-master" || name === "rex" ? PRIORITY_WORDS.indexOf(String(task.extra.priority ?? "medium")) : 0;
    return task.status === "in_progress" ? -2 : word;
  };
  return ready.reduce<Task | undefined>((best, task) => (!best || rank(task) < rank(best) ? task : best), undefined);
}
