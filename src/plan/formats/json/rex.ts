import { join } from "node:path";
import type { DataNode } from "../../../data/data-node.js";
import { type JsonObject, printJson, toPlainValue } from "../../../data/json-value.js";
import type { Repository } from "../../../repo/repository.js";
import { getName, getParent, joinPath } from "../../../system/paths.js";
import type { Fault } from "../../../text/fault.js";
import { joinParagraphs } from "../../../text/wording.js";
import { STORY_IDS } from "../../ids.js";
import { createPlan, createTask, type Status, type Task } from "../../model.js";
import { createRefusal, type Notices } from "../../notices.js";
import type { LintedPlan } from "../format.js";
import { type Format, getOnlySource } from "../format.js";
import { splitByGroup } from "../groups.js";
import { pickByPriorityWord } from "../picking.js";
import { editJson, listObjects, listRecords, omitEmpty, parsePlanJson, RecordReader, toJsonFile } from "./records.js";
import { checkFields, checkOneOf } from "./shape-faults.js";
import { findRecord, setStatus } from "./status.js";
import { buildMetadata, graftResidue, IN_METADATA, parseRewritten, pickKeptKeys } from "./story-writer.js";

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

function buildItem(task: Task): JsonObject {
  const { priority } = task.extra;
  return {
    id: task.id,
    title: task.title,
    level: "task",
    status: STATUS_WORDS[task.status],
    ...omitEmpty({
      description: task.description,
      acceptanceCriteria: task.criteria,
      tags: task.tags,
      blockedBy: task.dependsOn,
      notes: task.notes,
    }),
    ...omitEmpty({ priority: /^(critical|high|medium|low)$/.test(String(priority)) ? priority : undefined }),
    ...pickKeptKeys(task.extra, ["level", "blockedBy", "tags", "requirements", "source"]),
  };
}

/** The items without children are the work. An epic's or feature's dependencies and criteria pass down to them. */
function readLeaves(
  list: DataNode | undefined,
  above: Pick<Task, "group" | "dependsOn">,
  members: Map<string, Task[]>,
  context: string[],
  notices: Notices,
): Task[] {
  return listRecords(list).flatMap((record) => {
    record.take(["level"]);
    const children = record.take(["children"]);
    const { dependsOn, origin } = record.takeDependencies("blockedBy");
    const task = createTask({
      id: record.takeText("id"),
      title: record.takeText("title"),
      description: record.takeText("description"),
      criteria: record.takeList("acceptanceCriteria"),
      tags: record.takeList("tags"),
      notes: record.takeText("notes"),
      status: record.takeStatus(notices),
      dependsOn: [...above.dependsOn, ...dependsOn],
      group: above.group,
      origin,
    });
    if (!children?.items.length) return { ...task, extra: record.rest };
    const said = joinParagraphs(task.description, task.criteria.map((text) => `- ${text}`).join("\n"));
    if (said) context.push(`${task.title}: ${said}`);
    const leaves = readLeaves(children, { group: task.title, dependsOn: task.dependsOn }, members, context, notices);
    members.set(task.id, leaves);
    return leaves;
  });
}

function findRexFaults(items: DataNode | undefined, levels: string): Fault[] {
  const below: Record<string, string> = { epic: "feature task", feature: "task" };
  return (items?.items ?? []).flatMap((item) => [
    ...checkFields(item, "item", { id: "string", title: "string", level: "string", status: "string" }),
    ...checkOneOf(item.get("level"), "level", levels),
    ...checkOneOf(
      item.get("status"),
      "status",
      "pending in_progress completed failing deferred blocked cancelled deleted",
    ),
    ...findRexFaults(item.get("children"), below[item.get("level")?.string ?? ""] ?? "subtask"),
  ]);
}

/** Where this folder exists beside the plan, rex reads it instead. */
const TREE = "prd_tree";

function findTraps({ path, source }: LintedPlan, repo: Repository): Fault[] {
  if (!repo.disk.stat(joinPath(getParent(path), TREE))) return [];
  const message = `rex ignores this file, because \`${TREE}\` exists beside it.`;
  return [{ at: source.path, subject: getName(source.path), message, help: "Add the tasks through rex." }];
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
    setStatus(findRecord(parsePlanJson(getOnlySource(stored)), task), status, STATUS_WORDS[status], "status"),
  demands: {
    ordersBy: "dependencies",
    findShapeFaults: (root) => [
      ...checkFields(root, "plan", { title: "string" }),
      ...findRexFaults(root.get("items"), "epic"),
    ],
    findTraps,
  },
  findObstacle: (home, exists) =>
    exists(join(home, TREE))
      ? `rex ignores prd.json while ${join(home, TREE)} exists; move that folder away to have the plan imported`
      : undefined,
  companions: ({ name }) => new Map([["config.json", printJson({ schema: SCHEMA, project: name, adapter: "file" })]]),

  write(plan, context) {
    const items = splitByGroup(plan.tasks).map(({ group, tasks }, index) => ({
      id: `epic-${index + 1}`,
      title: group || plan.name,
      level: "epic",
      status: tasks.every(({ status }) => status === "done") ? "completed" : "pending",
      children: tasks.map(buildItem),
    }));
    return toJsonFile(
      {
        schema: SCHEMA,
        title: plan.name,
        items,
        ...pickKeptKeys(plan.extra, ["schema", "items"]),
        ...buildMetadata(plan, context),
      },
      context,
    );
  },

  read(stored, notices) {
    const root = new RecordReader(parsePlanJson(getOnlySource(stored)));
    root.take(["schema"]);
    const [name, members, context]: [string, Map<string, Task[]>, string[]] = [root.takeText("title"), new Map(), []];
    const tasks = readLeaves(root.take(["items"]), { group: "", dependsOn: [] }, members, context, notices).map(
      (task) => ({ ...task, group: task.group === name ? "" : task.group }),
    );
    for (const task of tasks)
      task.dependsOn = [...new Set(task.dependsOn.flatMap((id) => members.get(id)?.map((member) => member.id) ?? id))];
    const metadata = root.take(["metadata"], (node) => node.isMap);
    const known = metadata && new RecordReader(metadata);
    const residue = known?.take(["agentlint"]);
    const source = known?.takeText("sourcePrd") ?? "";
    const plan = createPlan({
      name,
      context: joinParagraphs(...context),
      source,
      tasks,
      extra: { ...root.rest, ...omitEmpty({ metadata: known?.rest }) },
    });
    return { plan, residue: residue && toPlainValue(residue) };
  },

  add(addition) {
    const fresh = parseRewritten(addition);
    const item = listObjects(fresh.items)
      .flatMap(({ children }) => listObjects(children))
      .find(({ id }) => id === addition.task.id);
    return editJson(addition.stored, (root) => {
      const epic = listObjects(root.items).at(-1);
      if (!epic || !item)
        throw createRefusal({ file: getOnlySource(addition.stored).path }, "it has no epic to hold the task.");
      epic.children = [...listObjects(epic.children), item];
      if (epic.status === "completed") epic.status = "pending";
      graftResidue(root, fresh, addition.task.id);
    });
  },
};
