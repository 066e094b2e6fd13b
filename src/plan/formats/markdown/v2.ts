import type { JsonObject } from "../../../data/json-value.js";
import type { Edit } from "../../../text/edits.js";
import { toReplacement } from "../../../text/edits.js";
import { joinParagraphs, toOneLine } from "../../../text/wording.js";
import { addGates } from "../../gates.js";
import { createPlan, type Plan, type Status, type Task } from "../../model.js";
import { createRefusal, formatShortList, type Notices } from "../../notices.js";
import { estimateSize } from "../../words.js";
import { type Format, getOnlySource, type Reading, type Stored, toSingleFile } from "../format.js";
import { pickInOrder } from "../picking.js";
import { appendTask, IN_COMMENT, renderDocument, renderResidueComment, renderSection, splitResidue } from "./parts.js";
import {
  asBlock,
  defuse,
  readBlock,
  readTaskBody,
  renderStatements,
  renderTaskBody,
  restoreEntities,
} from "./task-block.js";
import { findV2Traps } from "./v2-traps.js";

export const ACTIVE_SPECS = ".ralphie/specs/active";
const MOST_TASKS = 999;
const STATUS_WORDS: Record<Status, string> = {
  pending: "pending",
  in_progress: "in_progress",
  done: "passed",
  failed: "failed",
  blocked: "pending",
  cancelled: "failed",
};

function renderTaskText(task: Task): string {
  const facts = [`Status: ${STATUS_WORDS[task.status]}`, `Size: ${task.size ?? estimateSize(task.criteria)}`];
  return `### ${task.id}: ${defuse(toOneLine(task.title))}\n${renderTaskBody(task, facts, "Deliverables")}`;
}

function adapt(plan: Plan, notices: Notices): Plan {
  if (plan.tasks.length > MOST_TASKS)
    throw createRefusal(
      undefined,
      `a V2 spec holds at most ${MOST_TASKS} tasks, and this plan has ${plan.tasks.length}. Split it.`,
    );
  const unsized = plan.tasks.filter(({ size }) => size === null).length;
  if (unsized > 0)
    notices.note(
      `${unsized === plan.tasks.length ? "the" : "missing"} sizes were estimated from the number of criteria`,
    );
  const tasks = plan.tasks.map((task) => ({
    ...task,
    size: task.size ?? estimateSize(task.criteria),
    criteria: task.criteria.length > 0 ? task.criteria : [task.title],
  }));
  const unverified = tasks.filter(
    (task) => task.status !== "done" && addGates(task, plan.gates, "verify").verify === "",
  );
  if (unverified.length > 0 && unverified.length < tasks.length)
    notices.warn(`there is no Verify command for ${formatShortList(unverified.map(({ id }) => id))}`);
  return { ...plan, tasks };
}

/** Ralphie ends the context at the first `$`, so that is written as an entity. */
function write(plan: Plan, residue: JsonObject | undefined): string {
  const sections = plan.extra.sections;
  return renderDocument(
    `# ${defuse(toOneLine(plan.name))}`,
    plan.goal.trim() !== "" && `Goal: ${defuse(toOneLine(plan.goal))}`,
    renderSection("## Context", asBlock(plan.context).replaceAll("$", "&#36;")),
    renderSection("## Non-Goals", renderStatements(plan.nonGoals)),
    renderSection(
      "## Edit Boundary",
      renderStatements(plan.editBoundary.map((path) => (path.includes("`") ? path : `\`${path}\``))),
    ),
    typeof sections === "string" && defuse(sections),
    "## Tasks",
    ...plan.tasks.flatMap((task) => [renderTaskText(task), "---"]),
    renderSection("## Acceptance Criteria", renderStatements(plan.criteria)),
    `## Notes`,
    asBlock(plan.notes, /^ *(##? |---|```|~~~)/),
    renderResidueComment(residue),
  );
}

function read(stored: Stored, notices: Notices): Reading {
  const { body: source, residue } = splitResidue(getOnlySource(stored));
  const lines = source.text.split("\n");
  let isFenced = false;
  const headings = lines.flatMap((text, index) => {
    if (text.startsWith("```")) isFenced = !isFenced;
    return !isFenced && /^(#{1,2}\s|###\s*T\d+\b)/.test(text) ? index : [];
  });

  const plan = createPlan({});
  const others: string[] = [];
  for (const [position, index] of headings.entries()) {
    const end = headings[position + 1] ?? lines.length;
    const heading = lines[index] ?? "";
    const body = lines.slice(index + 1, end);
    const [, id, title = ""] = /^###\s*(T\d+)\b[\s:.–—-]*(.*)$/.exec(heading) ?? [];
    const name = heading.replace(/^#+ */, "").trim();
    const readList = (): string[] =>
      body
        .filter((line) => /^([-*] |\d+\. )|^[^\s*-]/.test(line))
        .map((line) => restoreEntities(line.replace(/^([-*]|\d+\.) (\[[ xX]\] )?/, "").trimEnd()));

    if (id) {
      const task = readTaskBody(source, index + 2, end, notices);
      plan.tasks.push({
        ...task,
        id,
        title: restoreEntities(title.trim()),
        origin: task.origin && { endLine: index + 1, ...task.origin },
      });
    } else if (heading.startsWith("# ") && position === 0) {
      const goal = body.find((line) => /^\**goal\**:/i.test(line));
      Object.assign(plan, {
        name: restoreEntities(name),
        goal: restoreEntities(goal?.replace(/^\**goal\**:(\*\*)? */i, "").trimEnd() ?? ""),
        context: readBlock(body.filter((line) => line !== goal)),
      });
    } else if (/^(context|tasks)$/i.test(name))
      plan.context = joinParagraphs(plan.context, readBlock(body.filter((line) => line !== "---")));
    else if (/^non-?goals$/i.test(name)) plan.nonGoals = readList();
    else if (/^edit boundary$/i.test(name))
      plan.editBoundary = readList().map((text) => text.replace(/^`([^`]+)`$/, "$1"));
    else if (/^acceptance criteria$/i.test(name)) plan.criteria = readList();
    else if (/^notes$/i.test(name)) plan.notes = readBlock(body);
    else
      others.push(
        restoreEntities(
          [heading, ...body]
            .join("\n")
            .replace(/\n---\s*$/, "")
            .trim(),
        ),
      );
  }
  return { plan: { ...plan, extra: others.length > 0 ? { sections: joinParagraphs(...others) } : {} }, residue };
}

function recordStatus(stored: Stored, { origin }: Task, status: Status): Edit[] {
  const source = getOnlySource(stored);
  const heading = source.line(origin?.line ?? 1);
  const text = source.text.slice(heading.start, source.line(origin?.endLine ?? 1).end);
  const found = /(?<=^(?:[-*] )?\**Status\**:\** *)[^\s*].*/im.exec(text);
  if (!found) return [toReplacement(source.place(heading.end, heading.end), `\n- Status: ${STATUS_WORDS[status]}`)];
  const start = heading.start + found.index;
  return [toReplacement(source.place(start, start + found[0].length), STATUS_WORDS[status])];
}

export const v2: Format = {
  name: "v2",
  runner: "Ralphie",
  gateStyle: "verify",
  ids: { accepts: /^T(?!000)\d{3}$/, prefix: "T", digits: 3 },
  residuePlace: IN_COMMENT,
  defaultPath: (slug) => `${ACTIVE_SPECS}/${slug}.md`,
  adapt,
  read,
  pickNext: pickInOrder,
  recordStatus,
  demands: {
    findTraps: findV2Traps,
    needsTasks: true,
    needsGatesOnTasks: true,
    holdsFence: true,
    rejectsDetail: true,
    advisedTasks: { least: 3, most: 10 },
  },
  write: (plan, { residue }) => toSingleFile(write(plan, residue)),
  add(addition) {
    const { task, plan, stored } = addition;
    if (!this.ids.accepts.test(task.id))
      throw createRefusal({ file: getOnlySource(stored).path }, `a V2 spec has no id after T${MOST_TASKS}.`);
    return appendTask(
      addition,
      `\n\n---\n\n${renderTaskText(addGates({ ...task, criteria: task.criteria.length > 0 ? task.criteria : [task.title] }, plan.gates, "verify"))}`,
    );
  },
};
