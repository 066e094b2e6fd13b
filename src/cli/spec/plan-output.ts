import type { FormatName } from "../../plan/formats/format-names.js";
import { type Notices, prefixLocation } from "../../plan/notices.js";
import { type Rendered, savePlan } from "../../plan/store/save.js";
import { detectTerminal, toPrintable, wrapHanging } from "../../report/terminal/text.js";
import { count } from "../../text/wording.js";
import { WORKING_FOLDER } from "../working-folder.js";

export interface PlanOutputFlags {
  to: FormatName;
  output?: string;
  branch?: string;
  gate?: string[];
  force?: boolean;
}

export function printNotices(notices: Notices): void {
  const { colors, width } = detectTerminal(process.stderr);
  const paint = { warning: colors.yellow, note: colors.cyan };
  const lines = notices.all
    .splice(0)
    .flatMap(({ level, message, at }) =>
      wrapHanging(`${paint[level](level)}: `, level.length + 2, prefixLocation(at, message), width),
    );
  process.stderr.write(lines.map((line) => `${line}\n`).join(""));
}

export async function emitPlan(rendered: Rendered, notices: Notices): Promise<void> {
  const { plan, format, target, files } = rendered;
  if (target.path === undefined) {
    for (const name of format.companions?.(plan).keys() ?? [])
      notices.warn(`${format.runner} also needs ${name} beside the plan, which is written only with a plan file`);
    printNotices(notices);
    process.stdout.write(files.get("") ?? "");
    return;
  }
  const hasChanged = savePlan(WORKING_FOLDER, rendered, notices);
  printNotices(notices);
  const done = plan.tasks.filter(({ status }) => status === "done").length;
  const what = `${count(plan.tasks.length, "task")}${done > 0 ? `, ${done} done` : ""}, ${count(plan.gates.length, "gate")}`;
  const verb = !hasChanged ? "Already up to date:" : target.existing ? "Merged into" : "Wrote";
  process.stdout.write(`${verb} ${toPrintable(target.path)} (${format.name}: ${what})\n`);
  await (await import("./lint.js")).showFindings(target.path);
}
