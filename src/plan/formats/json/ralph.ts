import { STORY_IDS } from "../../ids.js";
import type { Format } from "../format.js";
import { toJsonFile } from "./records.js";
import { recordStoryStatus } from "./status.js";
import { buildStoryDemands } from "./story-demands.js";
import { readStoryJson } from "./story-reader.js";
import { addStory, buildMetadata, buildStory, IN_METADATA, pickKeptKeys } from "./story-writer.js";

const USUAL_FOLDER = "scripts/ralph/";

export const ralph: Format = {
  name: "ralph",
  runner: "Ralph",
  gateStyle: "criteria",
  ids: STORY_IDS,
  residuePlace: IN_METADATA,
  // The script reads the prd.json beside it.
  defaultPath: (_, exists) =>
    `${[USUAL_FOLDER, "", "ralph/", "scripts/"].find((folder) => exists(`${folder}ralph.sh`)) ?? USUAL_FOLDER}prd.json`,
  read: readStoryJson,
  add: addStory,
  // It knows no dependencies.
  pickNext: ({ tasks }) => tasks.find(({ status }) => status !== "done"),
  recordStatus: recordStoryStatus,
  demands: { ...buildStoryDemands({ runner: "Ralph", nameKeys: ["name", "project"] }), ordersBy: "position" },
  write(plan, context) {
    const head = { project: plan.name, branchName: plan.branchName, description: plan.goal };
    const userStories = plan.tasks.map((task, position) => buildStory(task, position));
    return toJsonFile({ ...head, userStories, ...pickKeptKeys(plan.extra), ...buildMetadata(plan, context) }, context);
  },
};
