import type { Task } from "./model.js";

/** Which ids a format can hold, and how it numbers the rest. */
export interface IdStyle {
  accepts: RegExp;
  prefix: string;
  digits: number;
  /** Its ids are positions, so they change when the order does. */
  isPositional?: boolean;
}

export const STORY_IDS: IdStyle = { accepts: /\S/, prefix: "US-", digits: 3 };

export function formatId({ prefix, digits }: Pick<IdStyle, "prefix" | "digits">, number: number): string {
  return prefix + String(number).padStart(digits, "0");
}

/** Hands out the ids after the highest one in use. */
export function createIdSequence(style: Pick<IdStyle, "prefix" | "digits">, used: Iterable<string>): () => string {
  let highest = 0;
  for (const id of used)
    if (id.startsWith(style.prefix))
      highest = Math.max(highest, Number.parseInt(id.slice(style.prefix.length), 10) || 0);
  return () => formatId(style, ++highest);
}

/** The pattern that most of these ids follow. */
export function detectIdStyle(ids: readonly string[], fallback: IdStyle): Pick<IdStyle, "prefix" | "digits"> {
  const [, prefix, number] = ids.map((id) => /^(.*?)(\d+)$/.exec(id)).findLast(Boolean) ?? [];
  return prefix === undefined || number === undefined
    ? fallback
    : { prefix, digits: number.startsWith("0") ? number.length : Math.min(number.length, fallback.digits) };
}

/** Gives tasks new ids, in dependencies too. A task remembers an id that its source gave it. */
export function renameTasks(tasks: readonly Task[], newId: (task: Task, index: number) => string): Task[] {
  const ids = new Map(tasks.map((task, index) => [task.id, newId(task, index)]));
  return tasks.map((task) => {
    const id = ids.get(task.id) ?? task.id;
    const sourceId = task.sourceId || (task.hasGeneratedId ? "" : task.id);
    return {
      ...task,
      id,
      sourceId: sourceId === id ? "" : sourceId,
      dependsOn: task.dependsOn.map((other) => ids.get(other) ?? other),
    };
  });
}
