import type { Repository } from "../../../repo/repository.js";
import { getParent, joinPath } from "../../../system/paths.js";
import type { Fault } from "../../../text/fault.js";
import { STORY_IDS } from "../../ids.js";
import type { Task } from "../../model.js";
import type { Backlog, Format, LintedPlan, Stored } from "../format.js";
import { pickLowest } from "../picking.js";
import { omitEmpty, parsePlanJson, toJsonFile } from "./records.js";
import { recordStoryStatus } from "./status.js";
import { buildStoryDemands } from "./story-demands.js";
import { readStoryJson } from "./story-reader.js";
import { addStory, buildMetadata, buildStory, IN_METADATA, pickKeptKeys } from "./story-writer.js";

/** ralph-tui rejects a whole file if one story has any of these. */
const REJECTED_STORY_KEYS = ["subtasks", "estimated_hours", "files"];

/** As ralph-tui ranks them: 1 to 5 become 0 to 4, anything beyond ties, and ties keep the file's order. */
export function rankStories(stored: Stored): Map<string, { priority: number; position: number }> {
  const source = stored.get("");
  const stories = source && /^\s*\{/.test(source.text) ? (parsePlanJson(source).get("userStories")?.items ?? []) : [];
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

function pickNext({ tasks, stored, isUnblocked }: Backlog): Task | undefined {
  const ready = tasks.filter((task) => task.status !== "done" && isUnblocked(task));
  const ranks = rankStories(stored);
  return pickLowest(ready, ({ id }) => {
    const own = ranks.get(id);
    return own ? own.priority * ready.length * 1e5 + own.position : 0;
  });
}

function findTraps({ path, json: root }: LintedPlan, repo: Repository): Fault[] {
  if (!root) return [];
  const stories = root.get("userStories")?.items ?? [];
  const faults: Fault[] = [];
  const late = stories.filter(
    (story) => Number(story.get("priority")?.scalar) >= 5 && story.get("passes")?.scalar !== true,
  );
  const misordered = late
    .find((story, index) => Number(story.get("priority")?.scalar) < Number(late[index - 1]?.get("priority")?.scalar))
    ?.get("priority");
  if (misordered)
    faults.push({
      at: misordered.place,
      subject: "priority",
      message: "In ralph-tui, priorities of 5 and above tie, so this story runs after those above it.",
      help: "Put the stories in the order that they should run in.",
    });
  for (const { key, keyPlace } of root.entries.filter(
    (entry) =>
      !/^(name|project|projectName|title|description|branchName|userStories|metadata|prd|tasks|phases|stories|\$schema)$/.test(
        entry.key,
      ),
  ))
    faults.push({
      at: keyPlace,
      subject: key,
      message: `ralph-tui deletes \`${key}\` the first time that it saves the plan.`,
      help: "Move it into `metadata`.",
    });
  const prd = root.get("metadata", "sourcePrd");
  if (
    prd?.string &&
    !repo.files.getKind(joinPath(getParent(path), prd.string)) &&
    !repo.disk.stat(joinPath(getParent(path), prd.string))
  )
    faults.push({
      at: prd.place,
      subject: prd.string,
      message: `\`${prd.string}\` does not exist, so the agent gets no PRD.`,
      help: "Write the path from the plan's own folder.",
    });
  return faults;
}

export const prdJson: Format = {
  name: "prd-json",
  runner: "ralph-tui",
  gateStyle: "criteria",
  ids: STORY_IDS,
  residuePlace: IN_METADATA,
  defaultPath: () => "tasks/prd.json",
  read: readStoryJson,
  add: addStory,
  ignoresUnknownDependencies: true,
  pickNext,
  recordStatus: recordStoryStatus,
  demands: buildStoryDemands(
    { runner: "ralph-tui", nameKeys: ["name", "project"], isStrict: true, dependencyKey: "dependsOn" },
    findTraps,
  ),
  write(plan, context) {
    // ralph-tui deletes unknown root keys on its first write, so only those that are already there go there.
    const previous = context.previous?.stored.get("");
    const wasAtRoot = previous && /^\s*\{/.test(previous.text) ? parsePlanJson(previous).keys : [];
    const rootKeys = Object.entries(pickKeptKeys(plan.extra)).filter(([key]) => wasAtRoot.includes(key));
    const userStories = plan.tasks.map((task, position) =>
      buildStory(
        task,
        position,
        { dependsOn: task.dependsOn, ...omitEmpty({ labels: task.tags }) },
        REJECTED_STORY_KEYS,
      ),
    );
    const head = { name: plan.name, branchName: plan.branchName, description: plan.goal };
    return toJsonFile(
      { ...head, userStories, ...Object.fromEntries(rootKeys), ...buildMetadata(plan, context) },
      context,
    );
  },
};
