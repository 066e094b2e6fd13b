// One reader for every dialect of prd.json, and for the wrapped and nested shapes that assistants write instead.
import type { DataNode } from "../../../data/data-node.js";
import { isObject, type JsonObject, omitKeys, toPlainValue } from "../../../data/json-value.js";
import { joinParagraphs, shorten } from "../../../text/wording.js";
import { createIdSequence, STORY_IDS } from "../../ids.js";
import { createPlan, createTask, type Task } from "../../model.js";
import { createRefusal, type Notices } from "../../notices.js";
import { parseSize } from "../../words.js";
import { getOnlySource, type Reading, type Stored } from "../format.js";
import { getOrigin, listRecords, omitEmpty, parsePlanJson, RecordReader } from "./records.js";

const LIST_KEYS = [
  "userStories",
  "stories",
  "phases",
  "epics",
  "milestones",
  "sprints",
  "tasks",
  "features",
  "items",
  "queue",
  "requirements",
];
const INNER_LIST_KEYS = ["userStories", "stories", "features", "tasks", "children"];

function isListOfRecords({ items }: DataNode): boolean {
  return items.some((item) => item.isMap);
}

function holdsTasks(node: DataNode, depth = 0): boolean {
  const fold = (key: string): string => key.replace(/_/g, "").toLowerCase();
  return node.entries.some(
    ({ key, value }) =>
      (LIST_KEYS.some((name) => fold(name) === fold(key)) && isListOfRecords(value)) ||
      (depth < 3 && key !== "metadata" && holdsTasks(value, depth + 1)),
  );
}

/** The objects from the root down to the one that holds the list, and that list. */
function findList(root: RecordReader): { holders: RecordReader[]; list?: DataNode } {
  const list = root.take(LIST_KEYS, isListOfRecords);
  const inner = list ? undefined : root.node.entries.find(({ key, value }) => key !== "metadata" && holdsTasks(value));
  if (!inner) return { holders: [root], list };
  const found = findList(new RecordReader(root.take([inner.key]) as DataNode));
  return { ...found, holders: [root, ...found.holders] };
}

interface Ranked {
  task: Task;
  /** Its priority as a number, lowest first; undefined if it has none. */
  rank?: number;
}

function readStory(record: RecordReader, group: string, notices: Notices): Ranked {
  const id = record.takeText("id");
  const title = record.takeText("title", "name", "summary");
  const description = record.takeText("description", "story", "userStory");
  const priority = record.take(["priority"], (node) => typeof node.scalar === "number")?.scalar;
  const size = record.take(["size"], (node) => !!parseSize(node.string ?? ""))?.string;
  const task = createTask({
    id,
    title: title || shorten(description, 100),
    description: description === title ? "" : description,
    criteria: [
      ...record.takeList("acceptanceCriteria", "criteria", "acceptance", "requirements", "steps"),
      ...record.takeList("verifications"),
    ],
    ...record.takeDependencies("dependsOn", "dependencies", "depends_on", "blockedBy", "deps"),
    status: record.takeStatus(notices),
    notes: record.takeText("notes"),
    tags: record.takeList("labels", "tags"),
    size: parseSize(size ?? "") ?? null,
    verify: record.take(["verify", "verifyCommand"], (node) => node.string !== undefined)?.string ?? "",
    group,
  });
  if (task.title === "") throw createRefusal(task.origin, "this task has neither a title nor a description.");
  return { task: { ...task, extra: record.rest }, rank: typeof priority === "number" ? priority : undefined };
}

interface Flattened {
  tasks: Task[];
  /** What groups say about themselves. */
  context: string[];
  /** The tasks that each group's id stands for. */
  members: Map<string, Task[]>;
}

function flatten(list: DataNode | undefined, group: string, into: Flattened, notices: Notices): void {
  const siblings: Ranked[] = [];
  for (const record of listRecords(list)) {
    // A story that has criteria of its own is a task, whatever it holds.
    const inner = record.node.get("acceptanceCriteria")?.items.length
      ? undefined
      : record.take(INNER_LIST_KEYS, isListOfRecords);
    if (!inner) {
      siblings.push(readStory(record, group, notices));
      continue;
    }
    const [id, title, description] = [
      record.takeText("id"),
      record.takeText("title", "name"),
      record.takeText("description", "goal"),
    ];
    const { dependsOn } = record.takeDependencies("dependsOn", "dependencies");
    const from = into.tasks.length;
    flatten(inner, title || id, into, notices);
    const members = into.tasks.slice(from);
    for (const task of members) task.dependsOn.push(...dependsOn);
    into.members.set(id, members);
    if (description) into.context.push(`${title || id}: ${description}`);
    const dropped = Object.keys(omitKeys(record.rest, ["steps", "status"]));
    if (dropped.length > 0)
      notices.warn(
        `the group "${title || id}" was flattened, without its ${dropped.join(", ")}`,
        getOrigin(record.node),
      );
  }
  const isRanked = siblings.every(({ rank }) => rank !== undefined);
  into.tasks.push(
    ...(isRanked ? siblings.toSorted((a, b) => (a.rank ?? 0) - (b.rank ?? 0)) : siblings).map(({ task }) => task),
  );
}

export function readStoryJson(stored: Stored, notices: Notices): Reading {
  const root = parsePlanJson(getOnlySource(stored));
  const { holders, list } = root.isMap ? findList(new RecordReader(root)) : { holders: [], list: root };
  const flat: Flattened = { tasks: [], context: [], members: new Map() };
  flatten(list, "", flat, notices);

  const next = createIdSequence(
    STORY_IDS,
    flat.tasks.map(({ id }) => id),
  );
  for (const task of flat.tasks.filter(({ id }) => id === ""))
    Object.assign(task, { id: next(), hasGeneratedId: true });
  const ids = new Set(flat.tasks.map(({ id }) => id));
  for (const task of flat.tasks)
    task.dependsOn = [
      ...new Set(
        task.dependsOn.flatMap((id) => (ids.has(id) ? id : (flat.members.get(id)?.map((member) => member.id) ?? id))),
      ),
    ];

  const [outer] = holders;
  for (const holder of holders)
    holder.take(LIST_KEYS, (node) => node.scalar === undefined && !node.isMap && node.items.length === 0);
  const takeText = (...keys: string[]): string =>
    holders
      .toReversed()
      .map((holder) => holder.takeText(...keys))
      .find(Boolean) ?? "";
  const metadata = outer?.take(["metadata"], (node) => node.isMap);
  const known = metadata && new RecordReader(metadata);
  const residue = known?.take(["agentlint"]);
  const plan = createPlan({
    name:
      takeText("name", "projectName", "project", "title") ||
      (metadata?.get("name") ?? metadata?.get("title"))?.string ||
      "",
    goal: takeText("description", "goal"),
    context: joinParagraphs(...flat.context),
    branchName: takeText("branchName", "branch"),
    source: known?.takeText("sourcePrd") ?? "",
    tasks: flat.tasks,
  });
  const extra: JsonObject = Object.assign({}, ...holders.map(({ rest }) => rest), omitEmpty({ metadata: known?.rest }));
  return { plan: { ...plan, extra }, residue: residue && toPlainValue(residue) };
}

/** The keys that a plan's `metadata` had besides ours. */
export function getOtherMetadata(extra: JsonObject): JsonObject {
  return isObject(extra.metadata) ? extra.metadata : {};
}
