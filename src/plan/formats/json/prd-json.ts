import { STORY_IDS } from "../../ids.js";
import type { Format } from "../format.js";
import { jsonFile, jsonOf, present } from "./records.js";
import { readStoryJson } from "./story-reader.js";
import { addStory, IN_METADATA, keptKeys, metadataOf, storyOf } from "./story-writer.js";

/** ralph-tui rejects a whole file if one story has any of these. */
const REJECTED_STORY_KEYS = ["subtasks", "estimated_hours", "files"];

export const prdJson: Format = {
  name: "prd-json",
  runner: "ralph-tui",
  gateStyle: "criteria",
  ids: STORY_IDS,
  residuePlace: IN_METADATA,
  defaultPath: () => "tasks/prd.json",
  read: readStoryJson,
  add: addStory,
  write(plan, context) {
    // ralph-tui deletes unknown root keys on its first write, so only those that are already there go there.
    const previous = context.previous?.stored.get("");
    const wasAtRoot = previous && /^\s*\{/.test(previous.text) ? jsonOf(previous).keys : [];
    const rootKeys = Object.entries(keptKeys(plan.extra)).filter(([key]) => wasAtRoot.includes(key));
    const userStories = plan.tasks.map((task, position) =>
      storyOf(task, position, { dependsOn: task.dependsOn, ...present({ labels: task.tags }) }, REJECTED_STORY_KEYS),
    );
    const head = { name: plan.name, branchName: plan.branchName, description: plan.goal };
    return jsonFile({ ...head, userStories, ...Object.fromEntries(rootKeys), ...metadataOf(plan, context) }, context);
  },
};
