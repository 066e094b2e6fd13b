// What the dialects of prd.json share when they are written.
import { isObject, type JsonObject, type JsonValue, omitKeys } from "../../../data/json-value.js";
import type { Plan, Task } from "../../model.js";
import { createRefusal } from "../../notices.js";
import { type Addition, type Files, getOnlySource, type WriteContext } from "../format.js";
import { editJson, listObjects, omitEmpty } from "./records.js";
import { getOtherMetadata } from "./story-reader.js";

export const IN_METADATA = "metadata.agentlint";

/** Keys that a reader would take for the list of stories or for one of a story's own fields. */
const AMBIGUOUS_KEYS =
  /^(id|title|description|acceptance_?criteria|depends_?on|dependencies|passes|status|priority|notes|labels|user_?stories|stories|phases|tasks|children|features|prd|metadata|name|project|projectName|branchName)$/i;

/** The unknown keys that can go back where they were. The others travel in the residue. */
export function pickKeptKeys(extra: JsonObject, refused: readonly string[] = []): JsonObject {
  return omitKeys(extra, [...refused, ...Object.keys(extra).filter((key) => AMBIGUOUS_KEYS.test(key))]);
}

export function buildStory(
  task: Task,
  position: number,
  own: JsonObject = {},
  refused: readonly string[] = [],
): JsonObject {
  return {
    id: task.id,
    title: task.title,
    description: task.description,
    acceptanceCriteria: task.criteria,
    priority: position + 1,
    passes: task.status === "done",
    notes: task.notes,
    ...own,
    ...pickKeptKeys(task.extra, [...refused, ...Object.keys(own)]),
  };
}

export function buildMetadata(plan: Plan, { residue }: WriteContext): JsonObject {
  return omitEmpty({
    metadata: {
      ...omitEmpty({ sourcePrd: plan.source }),
      ...getOtherMetadata(plan.extra),
      ...(residue && { agentlint: residue }),
    },
  });
}

export function parseRewritten({ rewritten }: Addition): JsonObject {
  return JSON.parse(rewritten().get("") ?? "{}");
}

/** Copies one task's stored data from a fresh residue into the one that a file has. */
export function graftResidue(root: JsonObject, fresh: JsonObject, id: string): void {
  const getObjectAt = (object: JsonValue | undefined, key: string): JsonObject =>
    isObject(object) && isObject(object[key]) ? object[key] : {};
  const residue = getObjectAt(fresh.metadata, "agentlint");
  const own = getObjectAt(residue, "tasks")[id];
  if (own === undefined) return;
  const existing = getObjectAt(root.metadata, "agentlint");
  root.metadata = {
    ...getObjectAt(root, "metadata"),
    agentlint: {
      version: residue.version ?? null,
      ...existing,
      tasks: { ...getObjectAt(existing, "tasks"), [id]: own },
    },
  };
}

/** Appends the new story with the lowest priority, which puts it after all that it can depend on. */
export function addStory(
  addition: Addition,
  listsOf: (root: JsonObject) => JsonValue[] = (root) => [root.userStories ?? null],
): Files {
  const fresh = parseRewritten(addition);
  return editJson(addition.stored, (root) => {
    const lists = listsOf(root);
    const list = lists.at(-1);
    const story = listsOf(fresh)
      .flatMap(listObjects)
      .find(({ id }) => id === addition.task.id);
    if (!Array.isArray(list) || !story) {
      throw createRefusal(
        { file: getOnlySource(addition.stored).path },
        "this is not a plan that its runner accepts. Run `spec convert` on it first.",
      );
    }
    const priorities = lists.flatMap(listObjects).map(({ priority }) => (typeof priority === "number" ? priority : 0));
    list.push({ ...story, priority: Math.max(priorities.length, ...priorities) + 1 });
    graftResidue(root, fresh, addition.task.id);
  });
}
