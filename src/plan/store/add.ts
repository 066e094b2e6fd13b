import { readFileSync } from "node:fs";
import { join } from "node:path";
import { existsIn, locate, requireInside } from "../../system/folders.js";
import { applyChanges } from "../../system/transaction.js";
import { encodeLike } from "../../text/encode.js";
import { InputError } from "../../text/errors.js";
import { SourceText } from "../../text/source-text.js";
import { oneLine } from "../../text/wording.js";
import type { Files, ReadOptions } from "../formats/format.js";
import { FORMATS } from "../formats/index.js";
import { planFolder } from "../formats/places.js";
import { inDependencyOrder } from "../graph.js";
import { idSequence, styleOfIds } from "../ids.js";
import { newTask, type Plan, type Task } from "../model.js";
import { Notices } from "../notices.js";
import { idKey } from "../prd/markers.js";
import { readPlan, writePlan } from "./codec.js";
import { gated, warnOfRisks } from "./prepare.js";
import { loadStored } from "./storage.js";

export type Request = Pick<Task, "title" | "description" | "criteria" | "size" | "dependsOn" | "verify">;

function dependenciesOf(
  { title, dependsOn }: Request,
  { tasks }: Plan,
  retiredIds: readonly string[],
  path: string,
): string[] {
  const ids = [...tasks.map(({ id }) => id), ...retiredIds];
  const find = (written: string): string | undefined =>
    ids.find((id) => id === written) ?? ids.find((id) => idKey(id) === idKey(written));
  const flagged = dependsOn.map((written) => {
    const id = find(written);
    if (id === undefined) throw new InputError(`${path} has no task ${written} to depend on`);
    return id;
  });
  const mentioned =
    /\b(?:depends on|after) (.+)/i.exec(title)?.[1]?.match(/(?<![A-Za-z])[A-Za-z]+-?\d(?:[\w.-]*\w)?/g) ?? [];
  return [...new Set([...flagged, ...mentioned.flatMap((written) => find(written) ?? [])])];
}

/** Adds one task to the plan at `path`, and changes nothing else in it. */
export function addTask(
  folder: string,
  path: string,
  request: Request,
  notices: Notices,
  options: ReadOptions = {},
): Task {
  if (request.title.trim() === "") throw new InputError("say what the task is");
  const { plan, format, stored, retiredIds = [] } = readPlan(loadStored(folder, path), new Notices(), options);
  const existing = inDependencyOrder(plan.tasks);
  const twin = plan.tasks.find(({ title, status }) => title === oneLine(request.title) && status !== "done");
  if (twin) throw new InputError(`${path} already has this task, as ${twin.id}`);

  const ids = [...retiredIds, ...plan.tasks.map(({ id }) => id)];
  const id = idSequence(styleOfIds(ids, format.ids), ids)();
  const asked = newTask({
    ...request,
    id,
    title: oneLine(request.title),
    dependsOn: dependenciesOf(request, plan, retiredIds, path),
    group: existing.at(-1)?.group ?? "",
  });
  const alone = gated({ ...plan, tasks: [asked] }, [], true, notices);
  warnOfRisks(alone, notices);

  const writer = Object.values(FORMATS).find((candidate) => candidate === format);
  const [task = asked] = (writer?.adapt?.(alone, new Notices()) ?? alone).tasks;
  const rewritten = (): Files =>
    writer ? writePlan(writer, { ...plan, tasks: [...existing, task] }, new Notices()) : new Map();
  const files = format.add({ plan, stored, task, options, rewritten });

  const after = new Map([...stored, ...[...files].map(([name, text]) => [name, new SourceText(path, text)] as const)]);
  if (readPlan(after, new Notices(), options).plan.tasks.length !== plan.tasks.length + 1) {
    throw new InputError(`${path} would not read back with the new task, so it was left alone. Add the task by hand.`);
  }
  applyChanges(
    folder,
    [...files].map(([name, text]) => {
      const file = requireInside(folder, name ? join(planFolder(folder, path), name) : path);
      return {
        path: file,
        content: existsIn(folder, file) ? encodeLike(readFileSync(locate(folder, file)), text) : text,
      };
    }),
  );
  return task;
}
