import { stringify } from "yaml";
import { dedupe } from "../../../text/collections.js";
import { STORY_IDS } from "../../ids.js";
import type { Task } from "../../model.js";
import type { Format } from "../format.js";
import { toJsonFile } from "./records.js";
import { recordStoryStatus } from "./status.js";
import { buildStoryDemands } from "./story-demands.js";
import { readStoryJson } from "./story-reader.js";
import { addStory, buildMetadata, buildStory, IN_METADATA, pickKeptKeys } from "./story-writer.js";

const DEFAULT_WORKFLOW = "standard";

function getWorkflow({ extra: { workflow } }: Task): string {
  return typeof workflow === "string" && /^[\w-]+$/.test(workflow) ? workflow : DEFAULT_WORKFLOW;
}

export const raffaello: Format = {
  name: "raffaello",
  runner: "Raffaello",
  gateStyle: "criteria",
  // It uses ids unescaped, in branch names and in paths that it deletes.
  ids: { ...STORY_IDS, accepts: /^[A-Za-z\d][\w-]*$/ },
  residuePlace: IN_METADATA,
  defaultPath: () => "prd.json",
  add: addStory,
  pickNext: ({ tasks, isUnblocked }) => tasks.find((task) => task.status !== "done" && isUnblocked(task)),
  recordStatus: recordStoryStatus,
  demands: {
    ...buildStoryDemands({
      runner: "Raffaello",
      nameKeys: ["projectName", "project"],
      planNeeds: { branchName: "string" },
      storyNeeds: { description: "string" },
      dependencyKey: "dependencies",
    }),
    locateWorkflow: ({ extra }) => `workflows/${extra.workflow ?? DEFAULT_WORKFLOW}.yaml`,
  },
  read(stored, notices) {
    const reading = readStoryJson(stored, notices);
    for (const { extra } of reading.plan.tasks) if (extra.workflow === DEFAULT_WORKFLOW) delete extra.workflow;
    return reading;
  },
  adapt(plan, notices) {
    if (plan.tasks.length > 1 && plan.tasks.every(({ dependsOn }) => dependsOn.length === 0)) {
      notices.warn("no task has a dependency, so Raffaello runs them all at once; --deps chain runs them in order");
    }
    return plan;
  },
  write(plan, context) {
    const batches = new Map<string, number>();
    const getBatch = (id: string): number => batches.get(id) ?? 0;
    const userStories = plan.tasks.map((task, position) => {
      // It remembers only a story's first dependency, so that must be the one that finishes last.
      const dependencies = task.dependsOn.toReversed().sort((a, b) => getBatch(b) - getBatch(a));
      batches.set(task.id, getBatch(dependencies[0] ?? "") + 1);
      return buildStory({ ...task, description: task.description.trim() ? task.description : task.title }, position, {
        dependencies,
        workflow: getWorkflow(task),
      });
    });
    const head = { projectName: plan.name, branchName: plan.branchName, description: plan.goal };
    return toJsonFile({ ...head, userStories, ...pickKeptKeys(plan.extra), ...buildMetadata(plan, context) }, context);
  },
  companions({ tasks }) {
    const attempts = { max_attempts: 2 };
    const renderWorkflow = (name: string): string =>
      stringify({
        name,
        description: "Plan, code, review and test each story",
        phases: ["planner", "coder", "reviewer", "tester"],
        retry_policy: { coder: attempts },
      });
    return new Map(dedupe(tasks.map(getWorkflow)).map((name) => [`workflows/${name}.yaml`, renderWorkflow(name)]));
  },
};
