// What a runner accepts, and then reads otherwise than its author meant.
import type { DataNode } from "../../data/data-node.js";
import type { Repository } from "../../repo/repository.js";
import { joinPath, nameOf, parentOf } from "../../system/paths.js";
import { replacing } from "../../text/edits.js";
import type { Fault, PlacedFault } from "../../text/fault.js";
import type { SourceText } from "../../text/source-text.js";
import { isOpen } from "../model.js";
import { COMPLETION_MARKER } from "../store/prepare.js";
import { type PlanFile, placeOf, planFiles } from "./plan-files.js";

/** Each match of a pattern, or of its first group, as a fault. */
export function matching(
  source: SourceText,
  pattern: RegExp,
  message: string,
  help: string,
  text = source.text,
): PlacedFault[] {
  return [...text.matchAll(pattern)].map(({ 0: whole, index }) => ({
    at: source.place(index, index + whole.length),
    subject: whole.trim().slice(0, 80),
    message,
    help,
  }));
}

function storyTraps(repo: Repository, { path, dialect }: PlanFile, root: DataNode): Fault[] {
  const stories = root.get("userStories")?.items ?? [];
  const right = dialect === "raffaello" ? "dependencies" : "dependsOn";
  const faults = stories.flatMap((story) =>
    story.entries.flatMap(({ key, keyPlace: at, value }): Fault | [] => {
      if (key === right && value.string)
        return {
          at: value.place,
          subject: key,
          message: `\`${key}\` is a text, which breaks the choice of the next story.`,
          help: "Write it as a list.",
          fix: replacing(value.place, JSON.stringify(value.string.split(/\s*,\s*/))),
        };
      if (
        key === right ||
        !/^(dependsOn|depends_on|dependencies|blockedBy|deps)$/.test(key) ||
        value.items.length === 0 ||
        dialect === "ralph"
      )
        return [];
      return {
        at,
        subject: key,
        message: `The runner ignores \`${key}\`, so this story may start too early.`,
        help: `Use \`${right}\`.`,
        fix: story.get(right) ? undefined : replacing(at, right),
      };
    }),
  );
  if (dialect !== "prd-json") return faults;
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
    !repo.files.kind(joinPath(parentOf(path), prd.string)) &&
    !repo.disk.stat(joinPath(parentOf(path), prd.string))
  )
    faults.push({
      at: prd.place,
      subject: prd.string,
      message: `\`${prd.string}\` does not exist, so the agent gets no PRD.`,
      help: "Write the path from the plan's own folder.",
    });
  return faults;
}

function v2Traps(repo: Repository, { source, path }: PlanFile): Fault[] {
  const context = /(?<=^## Context\n)[\s\S]*?(?=^## |(?![\s\S]))/m.exec(source.text);
  const inContext = context ? " ".repeat(context.index) + context[0].replace(/\n---\s*$/, "") : "";
  const isSecond =
    /specs\/active$/.test(parentOf(path)) &&
    repo.files.childrenOf(parentOf(path)).filter((other) => /^[^.].*\.md$/.test(nameOf(other))).length > 1 &&
    planFiles(repo).find((other) => parentOf(other.path) === parentOf(path))?.path === path;
  return [
    ...matching(
      source,
      /(?<=^- Status: )(?!(pending|in_progress|passed|failed)\b)\S.*/gm,
      "Ralphie takes this status for `pending`.",
      "Use pending, in_progress, passed or failed.",
    ),
    ...matching(source, /(?<=^- Size: )(?![SML]\b)\S.*/gm, "Ralphie takes this size for M.", "Use S, M or L."),
    ...matching(
      source,
      /\*\*Depends on(:\*\*|\*\*:)/gi,
      "Ralphie ignores a bold `Depends on`.",
      "Write it without the stars.",
    ).map((fault) => ({ ...fault, fix: replacing(fault.at, "Depends on:") })),
    ...matching(
      source,
      /(?<=^### )T(\d{1,2}|\d{4,})\b/gm,
      "Ralphie does not see this task, and may give its status to the one before.",
      "Use T and exactly three digits.",
    ),
    ...matching(
      source,
      /^\*\*Verify:\*\*\s*```|^\*\*Verify:\*\* *`[^`\n]+` *(,|and|then|&&)[^`\n]{0,8}`[^`\n]+`/gm,
      "Ralphie keeps only the first code span of Verify.",
      "Write one span, and join the commands with `&&`.",
    ),
    ...matching(
      source,
      /\$|^---$/gm,
      "Ralphie cuts the context off here.",
      "Leave it out, or write `$` as `&#36;`.",
      inContext,
    ).slice(0, 1),
    ...(source.saved.includes("\r\n")
      ? [
          {
            at: source.line(1),
            subject: "CRLF",
            message: "With CRLF line endings, Ralphie finds no deliverables.",
            help: "Save the file with LF.",
          },
        ]
      : []),
    ...(isSecond
      ? [
          {
            at: source.path,
            subject: "active specs",
            message: "Ralphie refuses to run while there is more than one active spec.",
            help: "Move the others out of this folder.",
          },
        ]
      : []),
  ];
}

function folderTraps(repo: Repository, { path, dialect, source, plan }: PlanFile): Fault[] {
  const beside = (name: string): boolean => !!repo.disk.stat(joinPath(parentOf(path), name));
  const whole = (message: string, help: string, at = source.path): Fault[] => [
    { at, subject: nameOf(at), message, help },
  ];
  if (dialect === "rex" && beside("prd_tree"))
    return whole("rex ignores this file, because `prd_tree` exists beside it.", "Add the tasks through rex.");
  if (dialect !== "dr-done") return [];
  const stray = plan.tasks.find(({ id }) => id.length !== plan.tasks[0]?.id.length || /\D/.test(id));
  return stray
    ? whole(
        "Dr. Done runs every file here, in the order of their names as text.",
        "Start each name with a number of one width, and keep other documents elsewhere.",
        stray.origin?.file,
      )
    : [];
}

export function trapsIn(repo: Repository, file: PlanFile): Fault[] {
  const { dialect, json, plan } = file;
  const markers = plan.tasks.filter(isOpen).flatMap((task): Fault | [] => {
    const marker = COMPLETION_MARKER.exec([task.title, task.description, task.notes, ...task.criteria].join("\n"))?.[0];
    return marker
      ? {
          at: placeOf(file, task, marker),
          subject: task.id,
          message: `${task.id} holds the completion marker; an agent that repeats it ends the run early.`,
          help: "Describe the marker without spelling it.",
        }
      : [];
  });
  const own =
    json && /^(prd-json|ralph|raffaello)$/.test(dialect)
      ? storyTraps(repo, file, json)
      : dialect === "v2"
        ? v2Traps(repo, file)
        : folderTraps(repo, file);
  return [...markers, ...own];
}
