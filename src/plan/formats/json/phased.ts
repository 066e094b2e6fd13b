import { STORY_IDS } from "../../ids.js";
import type { Format } from "../format.js";
import { splitByGroup } from "../groups.js";
import { pickInOrder } from "../picking.js";
import { listObjects, omitEmpty, toJsonFile } from "./records.js";
import { recordStoryStatus } from "./status.js";
import { readStoryJson } from "./story-reader.js";
import { addStory, buildMetadata, buildStory, IN_METADATA, pickKeptKeys } from "./story-writer.js";

/** The title of a phase whose tasks belong to no epic. */
const UNGROUPED = "Implementation";

export const phased: Format = {
  name: "phased",
  runner: "a phased prd.json",
  gateStyle: "criteria",
  ids: STORY_IDS,
  residuePlace: IN_METADATA,
  defaultPath: () => "prd.json",
  pickNext: pickInOrder,
  recordStatus: recordStoryStatus,
  demands: { ordersBy: "position" },
  add: (addition) => addStory(addition, (root) => listObjects(root.phases).map((phase) => phase.userStories ?? null)),
  read(stored, notices) {
    const reading = readStoryJson(stored, notices);
    for (const task of reading.plan.tasks) if (task.group === UNGROUPED) task.group = "";
    return reading;
  },
  write(plan, context) {
    let position = 0;
    const phases = splitByGroup(plan.tasks).map(({ group, tasks }, index) => ({
      id: `PHASE-${index + 1}`,
      title: group || UNGROUPED,
      steps: tasks.map(({ id, title }, step) => ({ step: step + 1, target: id, description: title })),
      userStories: tasks.map((task) => buildStory(task, position++, omitEmpty({ dependsOn: task.dependsOn }))),
    }));
    const head = { project: plan.name, branchName: plan.branchName, description: plan.goal };
    return toJsonFile({ ...head, ...pickKeptKeys(plan.extra), phases, ...buildMetadata(plan, context) }, context);
  },
};
