import { isOpen } from "../../plan/model.js";
import { pickNextTask } from "../../plan/schedule.js";
import { loadPlan } from "../../plan/store/load.js";
import { renderStatusJson, renderStatusMermaid, renderStatusText } from "../../report/terminal/plan-status.js";
import { detectTerminal, toPrintable } from "../../report/terminal/text.js";
import { EXIT, tell } from "../run-program.js";
import { WORKING_FOLDER } from "../working-folder.js";

export function runStatus(plan: string | undefined, { format, tag }: { format: string; tag?: string }): void {
  const loaded = loadPlan(WORKING_FOLDER, { plan, tag });
  process.stdout.write(
    format === "json"
      ? renderStatusJson(loaded)
      : format === "mermaid"
        ? renderStatusMermaid(loaded)
        : renderStatusText(loaded, loaded.path, detectTerminal(process.stdout)),
  );
}

export function runNext(plan: string | undefined, { tag }: { tag?: string }): void {
  const loaded = loadPlan(WORKING_FOLDER, { plan, tag });
  const task = pickNextTask(loaded);
  if (task) {
    process.stdout.write(`${toPrintable(`${task.id}  ${task.title}`)}\n`);
    return;
  }
  const isStuck = loaded.plan.tasks.some(isOpen);
  tell("spec", isStuck ? "no task is ready; `spec status` shows what each waits for" : "every task is done");
  if (isStuck) process.exitCode = EXIT.gateFailed;
}
