// Records a task's status in its plan's own format, and changes nothing else.
import { readFileSync, renameSync } from "node:fs";
import { locate, requireInside } from "../../system/folders.js";
import { runLocked } from "../../system/lock.js";
import { applyChanges } from "../../system/transaction.js";
import type { Replacement } from "../../text/edits.js";
import { spliceText } from "../../text/edits.js";
import { encodeAs } from "../../text/encode.js";
import type { SourceText } from "../../text/source-text.js";
import type { ReadOptions } from "../formats/format.js";
import { getOnlySource } from "../formats/format.js";
import type { Status } from "../model.js";
import { createRefusal, Notices } from "../notices.js";
import { readPlan } from "./codec.js";
import { loadStored } from "./storage.js";

export interface StatusUpdate extends ReadOptions {
  /** The plan. */
  path: string;
  id: string;
  status: Status;
  signal?: AbortSignal;
}

function replaceIn(folder: string, path: string, source: SourceText, replacements: Replacement[]): void {
  const bytes = readFileSync(locate(folder, path));
  if (!encodeAs(bytes, source.saved).equals(bytes))
    throw createRefusal({ file: path }, "the file changed meanwhile, or has damaged bytes, so it was left as it is.");
  applyChanges(folder, [
    { path: requireInside(folder, path), content: encodeAs(bytes, spliceText(source, replacements)) },
  ]);
}

function record(folder: string, { path, id, status, tag }: StatusUpdate): void {
  const { plan, format, stored } = readPlan(loadStored(folder, path), new Notices(), { tag });
  const task = plan.tasks.find((candidate) => candidate.id === id);
  if (!task) throw createRefusal({ file: path }, `${id} has left the plan since it was verified.`);
  if (task.status === status) return;
  const edits = format.recordStatus?.(stored, task, status) ?? [];
  if (edits.length === 0)
    throw createRefusal(
      task.origin,
      `there is no place here to record ${id} as ${status}. Run \`spec convert\` first.`,
    );
  for (const move of edits.filter((edit) => edit.kind === "move"))
    renameSync(locate(folder, requireInside(folder, move.path, path)), locate(folder, move.to));
  const replacements = edits.filter((edit) => edit.kind === "replace");
  if (replacements.length > 0) replaceIn(folder, path, getOnlySource(stored), replacements);
}

/** The plan is read again under a lock, so that two runs at once both land. */
export function recordStatus(folder: string, update: StatusUpdate): Promise<void> {
  return runLocked(folder, update.path, () => record(folder, update), update.signal);
}
