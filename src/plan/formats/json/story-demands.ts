// What the runners of prd.json demand, each with its own dialect.
import type { DataEntry, DataNode } from "../../../data/data-node.js";
import type { JsonObject } from "../../../data/json-value.js";
import { isObject, omitKeys, toPlainValue } from "../../../data/json-value.js";
import type { Fix } from "../../../text/edits.js";
import { fixByReplacing } from "../../../text/edits.js";
import type { Fault } from "../../../text/fault.js";
import { parseStatus } from "../../words.js";
import type { RunnerDemands } from "../format.js";
import { listObjects } from "./records.js";
import { checkFields, fixByRewriting, reportWrongKey } from "./shape-faults.js";

export interface StoryDialect {
  runner: string;
  /** The keys that may hold the plan's name, the usual one first. */
  nameKeys: [string, ...string[]];
  /** The texts that the plan needs besides its name, and that a story needs besides its id and title. */
  planNeeds?: Record<string, "string">;
  storyNeeds?: Record<string, "string">;
  /** It rejects a story for a key that it does not know. */
  isStrict?: boolean;
  /** Absent where it knows no dependencies. */
  dependencyKey?: string;
}

/** A phase's name stays with its stories. */
function flattenPhases(root: JsonObject): JsonObject {
  const userStories = listObjects(root.phases).flatMap(({ userStories: stories, ...phase }) =>
    listObjects(stories).map((story) => ({ ...story, phase: phase.name ?? phase.title ?? phase.id ?? null })),
  );
  const phases = listObjects(root.phases).map((phase) => omitKeys(phase, ["userStories"]));
  return {
    ...omitKeys(root, ["phases"]),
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

function findStoryFaults(story: DataNode, { runner, isStrict, storyNeeds }: StoryDialect): Fault[] {
  const rejected = story.entries.filter(
    ({ key }) => Object.hasOwn(STORY_KEYS, key) && (isStrict || (key === "status" && !story.get("passes"))),
  );
  const asPasses = ({ key, keyPlace, value }: DataEntry): Fix | undefined => {
    const status = key === "status" && !story.get("passes") ? parseStatus(value.string ?? "?") : undefined;
    const place = keyPlace.source.place(keyPlace.start, value.place.end);
    return status && fixByReplacing(place, `passes": ${status === "done"}`, status !== "done" && status !== "pending");
  };
  return [
    ...rejected.map((entry) => reportWrongKey(entry, runner, STORY_KEYS[entry.key] ?? "", asPasses(entry))),
    ...checkFields(story, "story", {
      id: "string",
      title: "string",
      ...storyNeeds,
      ...(!story.get("status") && { passes: "boolean" }),
    }),
  ];
}

function findStoryPlanFaults(root: DataNode, dialect: StoryDialect): Fault[] {
  const { runner, nameKeys, planNeeds = {} } = dialect;
  const value = toPlainValue(root);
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
    const fault = reportWrongKey(
      wrapper,
      runner,
      "Move `name` and `userStories` to the top level.",
      canUnwrap ? fixByRewriting(root, { ...inner, ...omitKeys(value, ["prd"]) }) : undefined,
    );
    return [
      fault,
      ...(wrapper.value.isMap
        ? findStoryPlanFaults(wrapper.value, dialect).map((other) => ({ ...other, fix: undefined }))
        : []),
    ];
  }
  const hasList = !!root.get("userStories");
  const misnamed = root.entries.find(
    ({ key }) => key === "tasks" || (!hasList && /^(stories|user_stories|items|features)$/.test(key)),
  );
  const nested = hasList ? [] : (phases?.value.items ?? []).flatMap((phase) => phase.get("userStories")?.items ?? []);
  const stories = (root.get("userStories") ?? misnamed?.value)?.items ?? nested;
  const title = root.entry("title") ?? root.entry("projectName");
  const noName = title
    ? [
        {
          ...reportWrongKey(title, runner, `Use \`${nameKeys[0]}\`.`, fixByReplacing(title.keyPlace, nameKeys[0])),
          message: `${runner} reads the plan's name from \`${nameKeys[0]}\`, not \`${title.key}\`.`,
        },
      ]
    : checkFields(root, "plan", { [nameKeys[0]]: "string" });
  return [
    ...(nameKeys.some((key) => root.get(key)?.string) ? [] : noName),
    ...checkFields(root, "plan", planNeeds),
    ...(misnamed
      ? [
          reportWrongKey(
            misnamed,
            runner,
            "Use `userStories`.",
            hasList ? undefined : fixByReplacing(misnamed.keyPlace, "userStories"),
          ),
        ]
      : []),
    ...(phases && nested.length > 0
      ? [
          reportWrongKey(
            phases,
            runner,
            "List every story in one `userStories`, in the phases' order.",
            fixByRewriting(root, flattenPhases(value)),
          ),
        ]
      : []),
    ...stories.flatMap((story) => findStoryFaults(story, dialect)),
  ];
}

function findDependencyTraps(story: DataNode, { dependencyKey }: StoryDialect): Fault[] {
  const right = dependencyKey ?? "dependsOn";
  return story.entries.flatMap(({ key, keyPlace: at, value }): Fault | [] => {
    if (key === right && value.string)
      return {
        at: value.place,
        subject: key,
        message: `\`${key}\` is a text, which breaks the choice of the next story.`,
        help: "Write it as a list.",
        fix: fixByReplacing(value.place, JSON.stringify(value.string.split(/\s*,\s*/))),
      };
    const isOtherRunners = key !== right && /^(dependsOn|depends_on|dependencies|blockedBy|deps)$/.test(key);
    if (!dependencyKey || !isOtherRunners || value.items.length === 0) return [];
    return {
      at,
      subject: key,
      message: `The runner ignores \`${key}\`, so this story may start too early.`,
      help: `Use \`${right}\`.`,
      fix: story.get(right) ? undefined : fixByReplacing(at, right),
    };
  });
}

export function buildStoryDemands(dialect: StoryDialect, findOwnTraps?: RunnerDemands["findTraps"]): RunnerDemands {
  return {
    needsTasks: true,
    needsGatesOnTasks: true,
    holdsFence: true,
    findShapeFaults: (root) => findStoryPlanFaults(root, dialect),
    findTraps: (file, repo, plans) => [
      ...(file.json?.get("userStories")?.items ?? []).flatMap((story) => findDependencyTraps(story, dialect)),
      ...(findOwnTraps?.(file, repo, plans) ?? []),
    ],
  };
}
