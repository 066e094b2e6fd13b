import { isOpen } from "../../plan/model.js";
import { nextTask } from "../../plan/schedule.js";
import { loadPlan } from "../../plan/store/load.js";
import { statusJson, statusMermaid, statusText } from "../../report/terminal/plan-status.js";
import { printable, terminalOf } from "../../report/terminal/text.js";
import { EXIT, tell } from "../run-program.js";
import { WORKING_FOLDER } from "../working-folder.js";

export function statusCommand(plan: string | undefined, { format, tag }: { format: string; tag?: string }): void {
  const loaded = loadPlan(WORKING_FOLDER, { plan, tag });
  process.stdout.write(
    format === "json"
      ? statusJson(loaded)
      : format === "mermaid"
        ? statusMermaid(loaded)
        : statusText(loaded, loaded.path, terminalOf(process.stdout)),
  );
}

export function nextCommand(plan: string | undefined, { tag }: { tag?: string }): void {
  const loaded = loadPlan(WORKING_FOLDER, { plan, tag });
  const task = nextTask(loaded);
  if (task) {
    process.stdout.write(`${printable(`${task.id}  ${task.title}`)}\n`);
    return;
  }
  const isStuck = loaded.plan.tasks.some(isOpen);
  tell("spec", isStuck ? "no task is ready; `spec status` shows what each waits for" : "every task is done");
  if (isStuck) process.exitCode = EXIT.gateFailed;
}
