import type { Size } from "../../plan/model.js";
import { Notices } from "../../plan/notices.js";
import { addTask } from "../../plan/store/add.js";
import { findOnlyPlan } from "../../plan/store/locate.js";
import { toPrintable } from "../../report/terminal/text.js";
import { WORKING_FOLDER } from "../working-folder.js";
import { printNotices } from "./plan-output.js";

interface AddFlags {
  plan?: string;
  description: string;
  criterion?: string[];
  dependsOn?: string[];
  verify: string;
  size?: Size;
  tag?: string;
}

export function runAdd(
  title: string,
  { plan, description, criterion = [], dependsOn = [], verify, size, tag }: AddFlags,
): void {
  const notices = new Notices();
  const path = plan ?? findOnlyPlan(WORKING_FOLDER);
  const task = addTask(
    WORKING_FOLDER,
    path,
    { title, description, criteria: criterion, dependsOn, verify, size: size ?? null },
    notices,
    { tag },
  );
  printNotices(notices);
  const after = task.dependsOn.length > 0 ? `, after ${task.dependsOn.join(", ")}` : "";
  process.stdout.write(`${toPrintable(`Added ${task.id} to ${path}${after}`)}\n`);
}
