// What each runner demands of its JSON file.
import type { DataEntry, DataNode } from "../../data/data-node.js";
import { patchJson } from "../../data/json-patch.js";
import { isObject, type JsonObject, type JsonValue, plainValue, withoutKeys } from "../../data/json-value.js";
import { type Fix, replacing } from "../../text/edits.js";
import type { Fault } from "../../text/fault.js";
import { listOf } from "../../text/wording.js";
import { objectsIn } from "../formats/json/records.js";
import { statusOf } from "../words.js";

export function rewritten(root: DataNode, value: JsonValue): Fix {
  const { source } = root.place;
  return replacing(source.place(0, source.text.length), patchJson(root, value));
}

function wrongKey({ key, keyPlace }: DataEntry, runner: string, help: string, fix?: Fix): Fault {
  return { at: keyPlace, subject: key, message: `${runner} rejects a plan that has \`${key}\` here.`, help, fix };
}

function lacking(node: DataNode, what: string, fields: Record<string, "string" | "boolean">): Fault[] {
  return Object.entries(fields).flatMap(([key, type]) => {
    const value = node.get(key);
    if (typeof value?.scalar === type && value?.scalar !== "") return [];
    const fix =
      typeof value?.scalar === "number" && type === "string" ? replacing(value.place, `"${value.scalar}"`) : undefined;
    const at = value?.place ?? node.place.source.place(node.place.start, node.place.start + 1);
    return {
      at,
      subject: key,
      message: `This ${what} needs \`${key}\` as ${type === "string" ? "a text" : "true or false"}.`,
      help: `${value ? "Correct" : "Add"} \`${key}\`.`,
      fix,
    };
  });
}

function oneOf(node: DataNode | undefined, key: string, allowed: string): Fault[] {
  const words = allowed.split(" ");
  return !node || words.includes(node.string ?? "")
    ? []
    : [{ at: node.place, subject: key, message: `\`${key}\` must be ${listOf(words, "or")}.` }];
}

/** A phase's name stays with its stories. */
function flattened(root: JsonObject): JsonObject {
  const userStories = objectsIn(root.phases).flatMap(({ userStories: stories, ...phase }) =>
    objectsIn(stories).map((story) => ({ ...story, phase: phase.name ?? phase.title ?? phase.id ?? null })),
  );
  const phases = objectsIn(root.phases).map((phase) => withoutKeys(phase, ["userStories"]));
  return {
    ...withoutKeys(root, ["phases"]),
    userStories,
    metadata: { ...(isObject(root.metadata) && root.metadata), phases },
  };
}

const STORY_KEYS: Record<string, string> = {
  status: "Use `passes`: true or false.",
  subtasks: "Make each a story of its own, or one of `acceptanceCriteria`.",
  estimated_hours: "Move it into `notes`.",
  files: "Move it into `notes`.",
};

function storyFaults(story: DataNode, runner: string, isStrict: boolean, more: Record<string, "string">): Fault[] {
  const rejected = story.entries.filter(
    ({ key }) => Object.hasOwn(STORY_KEYS, key) && (isStrict || (key === "status" && !story.get("passes"))),
  );
  const asPasses = ({ key, keyPlace, value }: DataEntry): Fix | undefined => {
    const status = key === "status" && !story.get("passes") ? statusOf(value.string ?? "?") : undefined;
    const place = keyPlace.source.place(keyPlace.start, value.place.end);
    return status && replacing(place, `passes": ${status === "done"}`, status !== "done" && status !== "pending");
  };
  return [
    ...rejected.map((entry) => wrongKey(entry, runner, STORY_KEYS[entry.key] ?? "", asPasses(entry))),
    ...lacking(story, "story", {
      id: "string",
      title: "string",
      ...more,
      ...(!story.get("status") && { passes: "boolean" }),
    }),
  ];
}

function storyPlanFaults(root: DataNode, dialect: string): Fault[] {
  const runner = dialect === "prd-json" ? "ralph-tui" : dialect === "ralph" ? "Ralph" : "Raffaello";
  const value = plainValue(root);
  if (!isObject(value))
    return [
      {
        at: root.place.source.line(1),
        subject: "userStories",
        message: "The plan must be an object with `name` and `userStories`.",
      },
    ];
  const [wrapper, phases] = [root.entry("prd"), root.entry("phases")];
  if (wrapper) {
    const inner = value.prd;
    const canUnwrap = isObject(inner) && Object.keys(inner).every((key) => !(key in value));
    const fault = wrongKey(
      wrapper,
      runner,
      "Move `name` and `userStories` to the top level.",
      canUnwrap ? rewritten(root, { ...inner, ...withoutKeys(value, ["prd"]) }) : undefined,
    );
    return [
      fault,
      ...(wrapper.value.isMap
        ? storyPlanFaults(wrapper.value, dialect).map((other) => ({ ...other, fix: undefined }))
        : []),
    ];
  }
  const hasList = !!root.get("userStories");
  const misnamed = root.entries.find(
    ({ key }) => key === "tasks" || (!hasList && /^(stories|user_stories|items|features)$/.test(key)),
  );
  const nested = hasList ? [] : (phases?.value.items ?? []).flatMap((phase) => phase.get("userStories")?.items ?? []);
  const stories = (root.get("userStories") ?? misnamed?.value)?.items ?? nested;
  const nameKeys = dialect === "raffaello" ? ["projectName", "project"] : ["name", "project"];
  const title = root.entry("title") ?? root.entry("projectName");
  const noName = title
    ? [
        {
          ...wrongKey(title, runner, `Use \`${nameKeys[0]}\`.`, replacing(title.keyPlace, nameKeys[0] ?? "")),
          message: `${runner} reads the plan's name from \`${nameKeys[0]}\`, not \`${title.key}\`.`,
        },
      ]
    : lacking(root, "plan", { [nameKeys[0] ?? ""]: "string" });
  return [
    ...(nameKeys.some((key) => root.get(key)?.string) ? [] : noName),
    ...(dialect === "raffaello" ? lacking(root, "plan", { branchName: "string" }) : []),
    ...(misnamed
      ? [
          wrongKey(
            misnamed,
            runner,
            "Use `userStories`.",
            hasList ? undefined : replacing(misnamed.keyPlace, "userStories"),
          ),
        ]
      : []),
    ...(phases && nested.length > 0
      ? [
          wrongKey(
            phases,
            runner,
            "List every story in one `userStories`, in the phases' order.",
            rewritten(root, flattened(value)),
          ),
        ]
      : []),
    ...stories.flatMap((story) =>
      storyFaults(story, runner, dialect === "prd-json", dialect === "raffaello" ? { description: "string" } : {}),
    ),
  ];
}

const QUEUE_KEYS =
  /^(id|title|status|priority|tags|scope|evidence|plan|notes|depends_on|blocks|relates_to|description|request|parent_id|duplicates|(created|updated|started|completed)_at|scheduled_start|(estimated|actual)_minutes|agent|custom_fields|kind)$/;

function queueFaults(root: DataNode): Fault[] {
  return [
    ...root.entries
      .filter(({ key }) => key !== "version" && key !== "tasks")
      .map((entry) => wrongKey(entry, "The queue", "Remove it.")),
    ...(root.get("tasks")?.items ?? []).flatMap((task) => [
      ...task.entries
        .filter(({ key }) => !QUEUE_KEYS.test(key))
        .map((entry) =>
          wrongKey(
            entry,
            "The queue",
            /^depend/.test(entry.key) ? "Use `depends_on`." : "Move it into `custom_fields`.",
          ),
        ),
      ...lacking(task, "task", {
        id: "string",
        title: "string",
        created_at: "string",
        updated_at: "string",
        ...(/^(done|rejected)$/.test(task.get("status")?.string ?? "") && { completed_at: "string" }),
      }),
      ...oneOf(task.get("status"), "status", "draft todo doing done rejected"),
      ...oneOf(task.get("priority"), "priority", "critical high medium low"),
    ]),
  ];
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

export function shapeFaults(root: DataNode, dialect: string): Fault[] {
  if (/^(prd-json|ralph|raffaello)$/.test(dialect)) return storyPlanFaults(root, dialect);
  if (dialect === "rex")
    return [...lacking(root, "plan", { title: "string" }), ...rexFaults(root.get("items"), "epic")];
  return dialect === "queue" ? queueFaults(root) : [];
}
