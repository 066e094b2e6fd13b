import { isObject, toPlainValue } from "../../src/data/json-value.js";
import { type Rule, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import { listObjects } from "../../src/plan/formats/json/records.js";
import { fixByRewriting } from "../../src/plan/formats/json/shape-faults.js";
import { sortByDependencies } from "../../src/plan/graph.js";
import { listPlanFiles, locateInTask, locateLine, type PlanFile } from "../../src/plan/lint/plan-files.js";
import { isOpen, type Task } from "../../src/plan/model.js";
import { Refusal } from "../../src/plan/notices.js";
import type { Fix } from "../../src/text/edits.js";
import type { Fault } from "../../src/text/fault.js";
import { buildStoriesExample } from "./plans.js";

function fixByReordering({ json }: PlanFile, ordered: Task[]): Fix | undefined {
  const root = json && toPlainValue(json);
  if (!json || !isObject(root) || listObjects(root.userStories).length !== ordered.length) return undefined;
  const byId = new Map(listObjects(root.userStories).map((story) => [String(story.id), story]));
  if (!ordered.every(({ id }) => byId.has(id))) return undefined;
  const userStories = ordered.map(({ id }, index) => ({
    ...byId.get(id),
    ...(byId.get(id)?.priority !== undefined && { priority: index + 1 }),
  }));
  return fixByRewriting(json, { ...root, userStories });
}

function findFaults(file: PlanFile): Fault[] {
  const asFault = ({ at, sentence }: Refusal): Fault[] => [
    { at: locateLine(file, at?.file, at?.line), message: sentence },
  ];
  if (file.refusal) return asFault(file.refusal);
  const { tasks } = file.plan;
  const positions = new Map(tasks.map(({ id }, index) => [id, index] as const).reverse());
  const locateDependency = (task: Task, id: string): Fault["at"] =>
    locateInTask(
      file,
      { ...task, origin: task.origin && { ...task.origin, line: task.origin.dependsOnLine ?? task.origin.line } },
      id,
    );
  const faults = tasks.flatMap((task, index): Fault[] => {
    const first = tasks[positions.get(task.id) ?? index];
    return [
      ...(first === task
        ? []
        : [
            {
              at: locateInTask(file, task),
              subject: task.id,
              message: `The id ${task.id} is used twice, on line ${first?.origin?.line} and on line ${task.origin?.line}.`,
              help: "Give each task its own id.",
            },
          ]),
      ...task.dependsOn
        .filter((id) => !positions.has(id))
        .map((id) => ({
          at: locateDependency(task, id),
          subject: id,
          message: `${task.id} depends on ${id}, which is not in the plan.`,
          help: "Correct the id, or remove it.",
        })),
    ];
  });
  if (faults.length > 0) return faults;

  let ordered: Task[];
  try {
    ordered = sortByDependencies(tasks);
  } catch (error) {
    if (error instanceof Refusal) return asFault(error);
    throw error;
  }
  const early = tasks.flatMap((task, index) => {
    const id =
      isOpen(task) && file.demands.ordersBy !== "dependencies"
        ? task.dependsOn.find(
            (other) => (positions.get(other) ?? 0) > index && isOpen(tasks[positions.get(other) ?? 0] ?? task),
          )
        : undefined;
    return id === undefined ? [] : { task, id };
  });
  const fix = early.length > 0 ? fixByReordering(file, ordered) : undefined;
  const severity = file.demands.ordersBy === "position" ? "error" : "warning";
  return early.map(({ task, id }) => ({
    at: locateDependency(task, id),
    subject: task.id,
    message: `${task.id} comes before ${id}, which it depends on.`,
    severity,
    fix,
  }));
}

export const planGraph: Rule = {
  id: "P2",
  name: "plan-graph",
  dimension: "specs",
  severity: "error",
  title: "Ids are unique, and dependencies exist, have no cycle and agree with the order",
  description:
    "A repeated id is offered for ever, an unknown dependency counts as met or never is, and a cycle stalls the run. A task that stands before one that it needs is an error where the runner goes by order alone, and otherwise a warning.",
  remedy: "Give each task its own id, and list it after the tasks that it needs.",
  evidence: ["ralph-tui-plans"],
  inputs: ["plans"],
  examples: {
    good: buildStoriesExample([{}, { dependsOn: ["US-001"] }]),
    bad: buildStoriesExample([{ dependsOn: ["US-002"] }, { dependsOn: ["US-001"] }]),
  },
  check(repo) {
    const files = listPlanFiles(repo).filter(({ plan, refusal }) => plan.tasks.length > 0 || refusal?.isAboutIds);
    return files.length === 0 ? skipCheck("There is no unfinished plan.") : scoreFaults(files.flatMap(findFaults));
  },
};
