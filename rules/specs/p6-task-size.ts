import type { Rule } from "../../src/engine/rule.js";
import { locateInTask } from "../../src/plan/lint/plan-files.js";
import { isOpen } from "../../src/plan/model.js";
import type { Fault } from "../../src/text/fault.js";
import { count } from "../../src/text/wording.js";
import { buildSpecExample, checkPlans } from "./plans.js";

const MOST_CRITERIA = 12;

export const taskSize: Rule = {
  id: "P6",
  name: "task-size",
  dimension: "specs",
  severity: "note",
  title: "A task fits one iteration, and a V2 spec has 3 to 10",
  description:
    "An agent has one context window for a task. More than twelve criteria of its own is a sign that it needs several.",
  remedy: "Split the task, or the spec.",
  evidence: ["ralphie-specs"],
  inputs: ["plans"],
  examples: {
    good: buildSpecExample("**Deliverables:**\n- The file has a header row", 3),
    bad: buildSpecExample("**Deliverables:**\n- The file has a header row"),
  },
  check(repo) {
    return checkPlans(repo, (file) => {
      const { tasks } = file.plan;
      const faults = tasks
        .filter((task) => isOpen(task) && task.criteria.length > MOST_CRITERIA)
        .map(
          (task): Fault => ({
            at: locateInTask(file, task),
            subject: task.id,
            message: `${task.id} has ${task.criteria.length} criteria, which is a lot for one iteration.`,
          }),
        );
      const advice = file.demands.advisedTasks;
      if (!advice || (tasks.length >= advice.least && tasks.length <= advice.most)) return faults;
      const help =
        tasks.length < advice.least
          ? "Split the work into steps that can each be verified."
          : "Move some tasks to a later spec.";
      return [
        {
          at: file.source.line(1),
          subject: "tasks",
          message: `This spec has ${count(tasks.length, "task")}; the advice is ${advice.least} to ${advice.most}.`,
          help,
        },
        ...faults,
      ];
    });
  },
};
