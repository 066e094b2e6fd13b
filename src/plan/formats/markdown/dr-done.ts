import { isObject, isSameValue, printJson, toPlainValue } from "../../../data/json-value.js";
import { getName } from "../../../system/paths.js";
import type { Fault } from "../../../text/fault.js";
import type { SourceText } from "../../../text/source-text.js";
import { shorten, toKebabCase, toOneLine } from "../../../text/wording.js";
import { addGates, asCriterion } from "../../gates.js";
import { createPlan, type Plan, type Status, type Task } from "../../model.js";
import type { Notices } from "../../notices.js";
import type { Files, Format, LintedPlan } from "../format.js";
import { parsePlanJson } from "../json/records.js";
import { pickInOrder } from "../picking.js";
import { renderBullets, renderDocument, renderSection } from "./parts.js";
import {
  asBlock,
  defuse,
  readBlock,
  readTaskBody,
  renderStatements,
  renderTaskBody,
  restoreEntities,
} from "./task-block.js";

const SHARED = "TASK.md";
const RESIDUE = "agentlint.json";
const SUFFIXES: Record<Status, string> = {
  pending: "",
  in_progress: ".review",
  done: ".done",
  failed: ".stuck",
  blocked: ".stuck",
  cancelled: ".stuck",
};
const STATUS_BY_SUFFIX: Record<string, Status> = { review: "in_progress", done: "done", stuck: "failed" };

/** TASK.md may hold the user's own instructions, so ours stand between these marks. */
const OUR_PART = /<!-- plan -->\n([\s\S]*?)<!-- \/plan -->\n?/;

export function isDrDoneFile(path: string): boolean {
  return path === SHARED || path === RESIDUE || /^tasks\/[^/]+\.md$/.test(path);
}

function toFileName({ id, title, status }: Task): string {
  return `tasks/${id}-${toKebabCase(title, 50) || "task"}${SUFFIXES[status]}.md`;
}

function renderTaskText(task: Task): string {
  return renderDocument(
    `# ${defuse(toOneLine(task.title))}`,
    renderTaskBody({ ...task, dependsOn: [], verify: "" }, [], "Acceptance criteria"),
  );
}

function renderSharedText({ name, goal, context, nonGoals, editBoundary, criteria }: Plan, existing = ""): string {
  const text = renderDocument(
    `# ${defuse(toOneLine(name))}`,
    asBlock(goal),
    renderSection("## Context", asBlock(context)),
    renderSection("## Non-goals", renderStatements(nonGoals)),
    renderSection("## Edit boundary", renderStatements(editBoundary)),
    renderSection("## When all tasks are done", renderStatements(criteria)),
  );
  const ours = `<!-- plan -->\n${text.replaceAll("<!-- /plan", "<!--  /plan")}<!-- /plan -->\n`;
  return OUR_PART.test(existing)
    ? existing.replace(OUR_PART, () => ours)
    : `${existing.trim() && `${existing.trimEnd()}\n\n`}${ours}`;
}

function readShared(text: string): Partial<Plan> {
  const [head = "", ...sections] = (OUR_PART.exec(text)?.[1] ?? "").split(/^## /m);
  const [title = "", ...goal] = head.split("\n");
  const getBody = (name: string): string[] =>
    sections
      .find((part) => part.startsWith(`${name}\n`))
      ?.split("\n")
      .slice(1) ?? [];
  const readList = (name: string): string[] =>
    getBody(name)
      .filter(Boolean)
      .map((line) => restoreEntities(line.slice(2)));
  return {
    name: restoreEntities(title.slice(2)),
    goal: readBlock(goal),
    context: readBlock(getBody("Context")),
    nonGoals: readList("Non-goals"),
    editBoundary: readList("Edit boundary"),
    criteria: readList("When all tasks are done"),
  };
}

function readTask(path: string, source: SourceText, notices: Notices): Task {
  const [, stem = "", suffix = ""] = /^tasks\/(.*?)(?:\.(review|done|stuck))?\.md$/.exec(path) ?? [];
  const heading = /^# +(.*)/.exec(source.text)?.[1];
  const task = readTaskBody(source, heading === undefined ? 1 : 2, source.lineCount, notices);
  const title =
    heading === undefined ? shorten(task.description.split("\n")[0] || stem, 100) : restoreEntities(heading);
  const description = task.description === title ? "" : task.description;
  return {
    ...task,
    id: /^\d+/.exec(stem)?.[0] ?? stem,
    title,
    description,
    status: STATUS_BY_SUFFIX[suffix] ?? "pending",
    origin: { file: source.path, line: 1 },
  };
}

function findTraps({ source, plan: { tasks } }: LintedPlan): Fault[] {
  const stray = tasks.find(({ id }) => id.length !== tasks[0]?.id.length || /\D/.test(id));
  if (!stray) return [];
  const at = stray.origin?.file ?? source.path;
  const message = "Dr. Done runs every file here, in the order of their names as text.";
  const help = "Start each name with a number of one width, and keep other documents elsewhere.";
  return [{ at, subject: getName(at), message, help }];
}

export const drDone: Format = {
  name: "dr-done",
  runner: "Dr. Done",
  gateStyle: "criteria",
  // It runs the files in the order of their names, and knows no dependencies.
  ids: { accepts: /^\d+$/, prefix: "", digits: 3, isPositional: true },
  residuePlace: RESIDUE,
  isFolder: true,
  defaultPath: () => ".dr-done",
  pickNext: (backlog) => pickInOrder({ ...backlog, isUnblocked: () => true }),
  recordStatus: (_, { origin }, status) =>
    origin
      ? [
          {
            kind: "move",
            path: origin.file,
            to: origin.file.replace(/(\.(review|done|stuck))?\.md$/, `${SUFFIXES[status]}.md`),
          },
        ]
      : [],
  demands: { ordersBy: "position", findTraps },
  companions: ({ gates }) => {
    const checks = gates.filter(({ uiOnly }) => !uiOnly).map(asCriterion);
    return new Map(
      checks.length > 0
        ? [["REVIEW.md", renderDocument("Accept a task only if all of these hold:", renderBullets(checks))]]
        : [],
    );
  },

  write(plan, { residue, previous }) {
    const files: Files = new Map([[SHARED, renderSharedText(plan, previous?.stored.get(SHARED)?.text)]]);
    // The runner appends to task files, so one that would say nothing new is left exactly as it is.
    const saved = new Map([...(previous?.stored.values() ?? [])].map((source) => [source.path, source.saved]));
    const before = new Map(previous?.plan.tasks.map((task) => [task.title, task]));
    for (const task of plan.tasks) {
      const old = before.get(task.title);
      const isSame =
        old &&
        previous &&
        isSameValue(renderTaskText(addGates(old, previous.plan.gates, "criteria")), renderTaskText(task));
      files.set(toFileName(task), (isSame && saved.get(old.origin?.file ?? "")) || renderTaskText(task));
    }
    return residue ? files.set(RESIDUE, printJson(residue)) : files;
  },

  read(stored, notices) {
    const paths = [...stored.keys()].filter((path) => path.startsWith("tasks/")).sort();
    const tasks = paths.map((path) => readTask(path, stored.get(path) as SourceText, notices));
    const residue = stored.get(RESIDUE);
    return {
      plan: createPlan({ ...readShared(stored.get(SHARED)?.text ?? ""), tasks }),
      residue: residue && toPlainValue(parsePlanJson(residue)),
    };
  },

  add({ stored, plan, task, rewritten }) {
    const files: Files = new Map([[toFileName(task), renderTaskText(addGates(task, plan.gates, "criteria"))]]);
    const fresh = JSON.parse(rewritten().get(RESIDUE) ?? "{}");
    const source = stored.get(RESIDUE);
    const existing = source ? toPlainValue(parsePlanJson(source)) : { version: fresh.version };
    const own = fresh.tasks?.[task.id];
    if (own && isObject(existing))
      files.set(
        RESIDUE,
        printJson({ ...existing, tasks: { ...(isObject(existing.tasks) && existing.tasks), [task.id]: own } }),
      );
    return files;
  },
};
