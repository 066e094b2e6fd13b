// What the dialects of prd.json share when they are written.
import { isObject, type JsonObject, type JsonValue, withoutKeys } from "../../../data/json-value.js";
import type { Plan, Task } from "../../model.js";
import { refusal } from "../../notices.js";
import { type Addition, type Files, onlySource, type WriteContext } from "../format.js";
import { editJson, objectsIn, present } from "./records.js";
import { otherMetadata } from "./story-reader.js";

export const IN_METADATA = "metadata.agentlint";

/** Keys that a reader would take for the list of stories or for one of a story's own fields. */
const AMBIGUOUS_KEYS =
  /^(id|title|description|acceptance_?criteria|depends_?on|dependencies|passes|status|priority|notes|labels|user_?stories|stories|phases|tasks|children|features|prd|metadata|name|project|projectName|branchName)$/i;

/** The unknown keys that can go back where they were. The others travel in the residue. */
export function keptKeys(extra: JsonObject, refused: readonly string[] = []): JsonObject {
  return withoutKeys(extra, [...refused, ...Object.keys(extra).filter((key) => AMBIGUOUS_KEYS.test(key))]);
}

export function storyOf(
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
    ...keptKeys(task.extra, [...refused, ...Object.keys(own)]),
  };
}

export function metadataOf(plan: Plan, { residue }: WriteContext): JsonObject {
  return present({
    metadata: {
      ...present({ sourcePrd: plan.source }),
      ...otherMetadata(plan.extra),
      ...(residue && { agentlint: residue }),
    },
  });
}

export function rewrittenJson({ rewritten }: Addition): JsonObject {
  return JSON.parse(rewritten().get("") ?? "{}");
}

/** Copies one task's stored data from a fresh residue into the one that a file has. */
export function graftResidue(root: JsonObject, fresh: JsonObject, id: string): void {
  const at = (object: JsonValue | undefined, key: string): JsonObject =>
    isObject(object) && isObject(object[key]) ? object[key] : {};
  const residue = at(fresh.metadata, "agentlint");
  const own = at(residue, "tasks")[id];
  if (own === undefined) return;
  const existing = at(root.metadata, "agentlint");
  root.metadata = {
    ...at(root, "metadata"),
    agentlint: { version: residue.version ?? null, ...existing, tasks: { ...at(existing, "tasks"), [id]: own } },
  };
}

/** Appends the new story with the lowest priority, which puts it after all that it can depend on. */
export function addStory(
  addition: Addition,
  listsOf: (root: JsonObject) => JsonValue[] = (root) => [root.userStories ?? null],
): Files {
  const fresh = rewrittenJson(addition);
  return editJson(addition.stored, (root) => {
    const lists = listsOf(root);
    const list = lists.at(-1);
    const story = listsOf(fresh)
      .flatMap(objectsIn)
      .find(({ id }) => id === addition.task.id);
    if (!Array.isArray(list) || !story) {
      throw refusal(
        { file: onlySource(addition.stored).path },
        "this is not a plan that its runner accepts. Run `spec convert` on it first.",
      );
    }
    const priorities = lists.flatMap(objectsIn).map(({ priority }) => (typeof priority === "number" ? priority : 0));
    list.push({ ...story, priority: Math.max(priorities.length, ...priorities) + 1 });
    graftResidue(root, fresh, addition.task.id);
  });
}
