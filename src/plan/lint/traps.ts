// What a runner accepts, and then reads otherwise than its author meant.
import type { Repository } from "../../repo/repository.js";
import type { Fault } from "../../text/fault.js";
import { isOpen } from "../model.js";
import { COMPLETION_MARKER } from "../store/prepare.js";
import { listPlanFiles, locateInTask, type PlanFile } from "./plan-files.js";

export function findTraps(repo: Repository, file: PlanFile): Fault[] {
  const { demands, plan } = file;
  const markers = plan.tasks.filter(isOpen).flatMap((task): Fault | [] => {
    const marker = COMPLETION_MARKER.exec([task.title, task.description, task.notes, ...task.criteria].join("\n"))?.[0];
    return marker
      ? {
          at: locateInTask(file, task, marker),
          subject: task.id,
          message: `${task.id} holds the completion marker; an agent that repeats it ends the run early.`,
          help: "Describe the marker without spelling it.",
        }
      : [];
  });
  const plans = listPlanFiles(repo).map(({ path }) => path);
  return [...markers, ...(demands.findTraps?.(file, repo, plans) ?? [])];
}
