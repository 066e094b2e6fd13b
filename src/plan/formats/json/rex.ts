import { join } from "node:path";
import type { DataNode } from "../../../data/data-node.js";
import { type JsonObject, plainValue, printJson } from "../../../data/json-value.js";
import type { Repository } from "../../../repo/repository.js";
import { joinPath, nameOf, parentOf } from "../../../system/paths.js";
import type { Fault } from "../../../text/fault.js";
import { paragraphs } from "../../../text/wording.js";
import { STORY_IDS } from "../../ids.js";
import { newPlan, newTask, type Status, type Task } from "../../model.js";
import { type Notices, refusal } from "../../notices.js";
import type { LintedPlan } from "../format.js";
import { type Format, onlySource } from "../format.js";
import { runsOfGroup } from "../groups.js";
import { pickByPriorityWord } from "../picking.js";
import { editJson, jsonFile, jsonOf, objectsIn, present, RecordReader, recordsIn } from "./records.js";
import { lacking, oneOf } from "./shape-faults.js";
import { findRecord, setStatus } from "./status.js";
import { graftResidue, IN_METADATA, keptKeys, metadataOf, rewrittenJson } from "./story-writer.js";

const SCHEMA = "rex/v1";
/** Older versions of rex have no `cancelled`. */
const STATUS_WORDS: Record<Status, string> = {
  pending: "pending",
  in_progress: "in_progress",
  done: "completed",
  failed: "failing",
  blocked: "blocked",
  cancelled: "deferred",
};

function itemOf(task: Task): JsonObject {
  const { priority } = task.extra;
  return {
    id: task.id,
    title: task.title,
    level: "task",
    status: STATUS_WORDS[task.status],
    ...present({
      description: task.description,
      acceptanceCriteria: task.criteria,
      tags: task.tags,
      blockedBy: task.dependsOn,
      notes: task.notes,
    }),
    ...present({ priority: /^(critical|high|medium|low)$/.test(String(priority)) ? priority : undefined }),
    ...keptKeys(task.extra, ["level", "blockedBy", "tags", "requirements", "source"]),
  };
}

/** The items without children are the work. An epic's or feature's dependencies and criteria pass down to them. */
function leavesOf(
  list: DataNode | undefined,
  above: Pick<Task, "group" | "dependsOn">,
  members: Map<string, Task[]>,
  context: string[],
  notices: Notices,
): Task[] {
  return recordsIn(list).flatMap((record) => {
    record.take(["level"]);
    const children = record.take(["children"]);
    const { dependsOn, origin } = record.dependencies("blockedBy");
    const task = newTask({
      id: record.text("id"),
      title: record.text("title"),
      description: record.text("description"),
      criteria: record.list("acceptanceCriteria"),
      tags: record.list("tags"),
      notes: record.text("notes"),
      status: record.status(notices),
      dependsOn: [...above.dependsOn, ...dependsOn],
      group: above.group,
      origin,
    });
    if (!children?.items.length) return { ...task, extra: record.rest };
    const said = paragraphs(task.description, task.criteria.map((text) => `- ${text}`).join("\n"));
    if (said) context.push(`${task.title}: ${said}`);
    const leaves = leavesOf(children, { group: task.title, dependsOn: task.dependsOn }, members, context, notices);
    members.set(task.id, leaves);
    return leaves;
  });
}

function rexFaults(items: DataNode | undefined, levels: string): Fault[] {
  const below: Record<string, string> = { epic: "feature task", feature: "task" };
  return (items?.items ?? []).flatMap((item) => [
    ...lacking(item, "item", { id: "string", title: "string", level: "string", status: "string" }),
    ...oneOf(item.get("level"), "level", levels),
    ...oneOf(item.get("status"), "status", "pending in_progress completed failing deferred blocked cancelled deleted"),
    ...rexFaults(item.get("children"), below[item.get("level")?.string ?? ""] ?? "subtask"),
  ]);
}

/** Where this folder exists beside the plan, rex reads it instead. */
const TREE = "prd_tree";

function findTraps({ path, source }: LintedPlan, repo: Repository): Fault[] {
  if (!repo.disk.stat(joinPath(parentOf(path), TREE))) return [];
  const message = `rex ignores this file, because \`${TREE}\` exists beside it.`;
  return [{ at: source.path, subject: nameOf(source.path), message, help: "Add the tasks through rex." }];
}

export const rex: Format = {
  name: "rex",
  runner: "rex",
  gateStyle: "criteria",
  ids: { ...STORY_IDS, accepts: /^(?!epic-\d+$)\S/ },
  residuePlace: IN_METADATA,
  defaultPath: () => ".rex/prd.json",
  pickNext: pickByPriorityWord,
  recordStatus: (stored, task, status) =>
    setStatus(findRecord(jsonOf(onlySource(stored)), task), status, STATUS_WORDS[status], "status"),
  demands: {
    ordersBy: "dependencies",
    findShapeFaults: (root) => [...lacking(root, "plan", { title: "string" }), ...rexFaults(root.get("items"), "epic")],
    findTraps,
  },
  findObstacle: (home, exists) =>
    exists(join(home, TREE))
      ? `rex ignores prd.json while ${join(home, TREE)} exists; move that folder away to have the plan imported`
      : undefined,
  companions: ({ name }) => new Map([["config.json", printJson({ schema: SCHEMA, project: name, adapter: "file" })]]),

  write(plan, context) {
    const items = runsOfGroup(plan.tasks).map(({ group, tasks }, index) => ({
      id: `epic-${index + 1}`,
      title: group || plan.name,
      level: "epic",
      status: tasks.every(({ status }) => status === "done") ? "completed" : "pending",
      children: tasks.map(itemOf),
    }));
    return jsonFile(
      {
        schema: SCHEMA,
        title: plan.name,
        items,
        ...keptKeys(plan.extra, ["schema", "items"]),
        ...metadataOf(plan, context),
      },
      context,
    );
  },

  read(stored, notices) {
    const root = new RecordReader(jsonOf(onlySource(stored)));
    root.take(["schema"]);
    const [name, members, context]: [string, Map<string, Task[]>, string[]] = [root.text("title"), new Map(), []];
    const tasks = leavesOf(root.take(["items"]), { group: "", dependsOn: [] }, members, context, notices).map(
      (task) => ({ ...task, group: task.group === name ? "" : task.group }),
    );
    for (const task of tasks)
      task.dependsOn = [...new Set(task.dependsOn.flatMap((id) => members.get(id)?.map((member) => member.id) ?? id))];
    const metadata = root.take(["metadata"], (node) => node.isMap);
    const known = metadata && new RecordReader(metadata);
    const residue = known?.take(["agentlint"]);
    const source = known?.text("sourcePrd") ?? "";
    const plan = newPlan({
      name,
      context: paragraphs(...context),
      source,
      tasks,
      extra: { ...root.rest, ...present({ metadata: known?.rest }) },
    });
    return { plan, residue: residue && plainValue(residue) };
  },

  add(addition) {
    const fresh = rewrittenJson(addition);
    const item = objectsIn(fresh.items)
      .flatMap(({ children }) => objectsIn(children))
      .find(({ id }) => id === addition.task.id);
    return editJson(addition.stored, (root) => {
      const epic = objectsIn(root.items).at(-1);
      if (!epic || !item) throw refusal({ file: onlySource(addition.stored).path }, "it has no epic to hold the task.");
      epic.children = [...objectsIn(epic.children), item];
      if (epic.status === "completed") epic.status = "pending";
      graftResidue(root, fresh, addition.task.id);
    });
  },
};
