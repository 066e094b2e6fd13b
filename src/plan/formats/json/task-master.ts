import type { DataNode } from "../../../data/data-node.js";
import { isObject } from "../../../data/json-value.js";
import { formatList, joinParagraphs } from "../../../text/wording.js";
import type { Status } from "../../model.js";
import { createPlan, createTask, type Task } from "../../model.js";
import { createRefusal, type Notices } from "../../notices.js";
import { parseStatus } from "../../words.js";
import { getOnlySource, type Reader } from "../format.js";
import { pickByPriorityWord } from "../picking.js";
import { editJson, listRecords, parsePlanJson } from "./records.js";
import { findRecord, setStatus } from "./status.js";

const STATUS_WORDS: Record<Status, string> = {
  pending: "pending",
  in_progress: "in-progress",
  done: "done",
  failed: "pending",
  blocked: "blocked",
  cancelled: "cancelled",
};

/** Each tag that has a list of tasks. An older file has one list at its root, under the tag "". */
export function listTaskMasterTags(root: DataNode): { tag: string; list: DataNode }[] {
  const untagged = root.get("tasks");
  if (untagged) return [{ tag: "", list: untagged }];
  return root.entries.flatMap(({ key, value }) => {
    const list = value.get("tasks");
    return list ? { tag: key, list } : [];
  });
}

/** A subtask is one step of its task, so it becomes one of that task's criteria. */
function toSubtaskCriteria(subtask: DataNode): string[] {
  if (!subtask.isMap) return subtask.strings;
  const isDone = parseStatus(subtask.get("status")?.string ?? "") === "done";
  const text = ["title", "description"].flatMap((key) => subtask.get(key)?.string || []).join(": ");
  return [`${text}${isDone ? " (done)" : ""}`, ...(subtask.get("acceptanceCriteria")?.strings ?? [])];
}

function readTasks(list: DataNode, prefix: string, notices: Notices): Task[] {
  return listRecords(list).map((record) => {
    const { dependsOn, origin } = record.takeDependencies("dependencies");
    const id = record.takeText("id");
    const task = createTask({
      id: prefix + id,
      title: record.takeText("title"),
      description: joinParagraphs(record.takeText("description"), record.takeText("details")),
      criteria: [
        ...(record.node.get("subtasks")?.items ?? []).flatMap(toSubtaskCriteria),
        ...record.takeList("acceptanceCriteria"),
        ...record.takeList("testStrategy"),
      ],
      status: record.takeStatus(notices),
      tags: record.takeList("tags"),
      // "3.2" is a subtask of task 3.
      dependsOn: [...new Set(dependsOn.map((other) => other.replace(/\..*/, "")))]
        .filter((other) => other !== id || dependsOn.includes(id))
        .map((other) => prefix + other),
      group: prefix.slice(0, -1),
      origin,
    });
    record.take(["subtasks"], ({ items }) =>
      items.every((item) => !item.get("details")?.string && !item.get("testStrategy")?.string),
    );
    return { ...task, extra: record.rest };
  });
}

export const taskMaster: Reader = {
  name: "task-master",
  gateStyle: "shared",
  ids: { accepts: /\S/, prefix: "", digits: 1 },
  pickNext: pickByPriorityWord,
  demands: {},
  recordStatus(stored, task, status) {
    const root = parsePlanJson(getOnlySource(stored));
    const tag = (task.group && root.get(task.group)) || root;
    return setStatus(findRecord(tag, task), status, STATUS_WORDS[status], "status");
  },

  read(stored, notices, options) {
    const source = getOnlySource(stored);
    const all = listTaskMasterTags(parsePlanJson(source));
    const chosen = all.filter(({ tag, list }) =>
      options.tag === undefined ? list.items.length > 0 : (tag || "master") === options.tag,
    );
    const names = formatList(all.map(({ tag }) => tag || "master"));
    if (options.tag !== undefined && chosen.length === 0)
      throw createRefusal({ file: source.path }, `it has no tag "${options.tag}", only ${names}.`);
    if (chosen.length > 1)
      notices.note(`the tags ${names} were read together, and each id starts with its tag; --tag reads one`, {
        file: source.path,
      });
    const tasks = chosen.flatMap(({ tag, list }) => readTasks(list, chosen.length > 1 ? `${tag}-` : "", notices));
    const [only, ...others] = chosen;
    return {
      plan: createPlan({ name: others.length === 0 && only?.tag !== "master" ? (only?.tag ?? "") : "", tasks }),
    };
  },

  add({ stored, task, plan, options }) {
    const source = getOnlySource(stored);
    if (plan.tasks.some(({ group }) => group))
      throw createRefusal({ file: source.path }, "it has several tags. Choose one with --tag.");
    const tags = listTaskMasterTags(parsePlanJson(source));
    const tag = (
      tags.find((other) => other.tag === options.tag) ??
      tags.find(({ list }) => list.items.length > 0) ??
      tags[0]
    )?.tag;
    const spell =
      tags.find((other) => other.tag === tag)?.list.items[0]?.get("id")?.string === undefined ? Number : String;
    return editJson(stored, (root) => {
      const holder = tag ? root[tag] : root;
      const testStrategy = [...task.criteria, task.verify && `Run \`${task.verify}\`.`].filter(Boolean).join("\n");
      const record = {
        id: spell(task.id),
        title: task.title,
        description: task.description || task.title,
        details: "",
        testStrategy,
        status: "pending",
        priority: "medium",
        dependencies: task.dependsOn.map((id) => spell(id)),
        subtasks: [],
      };
      if (isObject(holder) && Array.isArray(holder.tasks)) holder.tasks.push(record);
    });
  },
};
