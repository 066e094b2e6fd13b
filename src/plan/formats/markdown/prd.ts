import type { JsonObject } from "../../../data/json-value.js";
import { oneLine, paragraphs } from "../../../text/wording.js";
import { STORY_IDS } from "../../ids.js";
import type { Gate, Plan, Task } from "../../model.js";
import { refusal } from "../../notices.js";
import { readPrd } from "../../prd/read-prd.js";
import { type Format, oneFile, onlySource } from "../format.js";
import { pickInOrder } from "../picking.js";
import {
  appendTask,
  bullets,
  document,
  IN_COMMENT,
  residueComment,
  section,
  splitResidue,
  withoutOurComment,
} from "./parts.js";

/** A line that could open a heading, a fence or a comment, or pass for a story of its own. */
const STRUCTURE = /^[\s>*+\d.)-]*(#|```|~~~|<|\W*[A-Z]{1,8}-?\d|\W*(user )?story \d)|^\s*(=+|-+)\s*$/im;

/** Only the Depends on field states dependencies, so an id after such words in free text is escaped. */
function asText(text: string): string {
  const escapeIds = (rest: string): string => rest.replace(/(?<=[A-Z])(?<!\\)-(?=\d)/g, "\\-");
  return withoutOurComment(text).replace(/(depend|block|requi|after)[\s\S]*/i, escapeIds);
}

/** Free text stays free inside a quotation, where it cannot change the document around it. */
function asBlock(text: string): string {
  const clean = asText(text);
  return STRUCTURE.test(clean) ? clean.replace(/^/gm, "> ").replace(/(?<! ) +$/gm, "") : clean;
}

function inline(text: string): string {
  return oneLine(asText(text)).replace(/<(?=!--)/g, "&lt;");
}

/** A backslash keeps an item's first characters from opening a block or passing for a story's id. */
function items(texts: readonly string[], marker = "- "): string {
  const opening = /^(?:\d+(?=[.)] )|\W*[A-Z]{1,8}(?=-\d)|(?=[#><]|```|~~~|[-*+] |-+$))/;
  return bullets(
    texts.map((text) => (marker === "- " ? inline(text).replace(opening, "$&\\") : inline(text))),
    marker,
  );
}

/** The shape that ralph-tui's own converter reads without loss. */
function storyText(task: Task, level = 3): string {
  const [first = "", ...rest] = asText(task.description).split(/\n\s*\n/);
  const facts = [
    task.dependsOn.length > 0 && `**Depends on:** ${task.dependsOn.join(", ")}`,
    task.size && `**Size:** ${task.size}`,
    task.status !== "pending" && `**Status:** ${task.status.replace("_", " ")}`,
    task.tags.length > 0 && `**Tags:** ${inline(task.tags.join(", "))}`,
    /^[^`\n]+$/.test(task.verify) && `**Verify:** \`${task.verify}\``,
  ];
  return paragraphs(
    `${"#".repeat(level)} ${task.id}: ${inline(task.title)}${first && `\n**Description:** ${inline(first)}`}`,
    asBlock(paragraphs(...rest)),
    facts.filter(Boolean).join("\n"),
    task.criteria.length > 0 &&
      `**Acceptance Criteria:**\n${items(task.criteria, task.status === "done" ? "- [x] " : "- [ ] ")}`,
    task.notes.trim() !== "" && `**Progress:**\n\n${asBlock(task.notes)}`,
  );
}

function gatesText(gates: readonly Gate[]): string {
  const listed = (uiOnly: boolean): string =>
    items(
      gates.filter((gate) => gate.uiOnly === uiOnly).map(({ text, isCommand }) => (isCommand ? `\`${text}\`` : text)),
    );
  return paragraphs(
    listed(false) && `These must pass for every story:\n${listed(false)}`,
    listed(true) && `For UI stories, also:\n${listed(true)}`,
  );
}

function write(plan: Plan, residue: JsonObject | undefined): string {
  return document(
    `# PRD: ${inline(plan.name)}`,
    section("## Overview", asBlock(oneLine(plan.goal))),
    section("## Context", asBlock(plan.context)),
    section("## Quality Gates", gatesText(plan.gates)),
    "## User Stories",
    ...plan.tasks.map((task) => storyText(task)),
    section("## Non-Goals", items(plan.nonGoals)),
    section("## Edit Boundary", items(plan.editBoundary.map((path) => (path.includes("`") ? path : `\`${path}\``)))),
    section("## Success Criteria", items(plan.criteria)),
    section("## Notes", asBlock(plan.notes)),
    residueComment(residue),
  );
}

export const prd: Format = {
  name: "prd",
  runner: "a PRD",
  isDocument: true,
  gateStyle: "shared",
  // ralph-tui's converter wants three digits after US, and takes any number after other letters.
  ids: { ...STORY_IDS, accepts: /^(US-\d{3,}|(FR|REQ|STORY|HU)-\d+)$/ },
  residuePlace: IN_COMMENT,
  pickNext: pickInOrder,
  demands: { holdsFence: true },
  defaultPath: (slug) => `tasks/prd-${slug}.md`,
  write: (plan, { residue }) => oneFile(write(plan, residue)),

  read(stored, notices) {
    const { body, residue } = splitResidue(onlySource(stored));
    const { plan, statesDependencies } = readPrd(body, notices);
    // A PRD that we wrote from a plan has that plan's dependencies, even if they are none.
    return { plan, residue, isUnordered: !statesDependencies && residue === undefined };
  },

  add(addition) {
    const source = onlySource(addition.stored);
    const last = addition.plan.tasks.at(-1);
    const level = /^#+/.exec(source.slice(source.line(last?.origin?.line ?? 1)))?.[0].length;
    if (!level || last?.hasGeneratedId)
      throw refusal(
        { file: source.path },
        "its stories are not headings with ids, so add this one by hand, or convert the document to a plan first.",
      );
    return appendTask(addition, `\n\n${storyText(addition.task, level)}`);
  },
};
