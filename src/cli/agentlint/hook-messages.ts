// What the hooks tell the agent.
import { checkProject } from "../../check.js";
import type { Finding } from "../../engine/types.js";
import { locationOf } from "../../report/project.js";
import { printable } from "../../report/terminal/text.js";
import { count, shorten } from "../../text/wording.js";
import { WORKING_FOLDER } from "../working-folder.js";

const MOST_LISTED = 8;

const brief = (words: string): string => printable(shorten(words, 300));

function listed<T>(items: T[], render: (item: T) => string): string[] {
  return [
    ...items.slice(0, MOST_LISTED).map(render),
    ...(items.length > MOST_LISTED ? [`… and ${items.length - MOST_LISTED} more.`] : []),
  ];
}

function what(finding: Finding): string {
  return brief([locationOf(finding), finding.message].filter(Boolean).join(": "));
}

/** The project's own rules, and its open errors. */
export async function briefing(dir: string): Promise<string> {
  const { rules, report } = await checkProject(WORKING_FOLDER, { dir });
  const own = rules.filter(({ id }) => id.startsWith("custom/"));
  const errors = report.findings.filter(({ severity }) => severity === "error");
  return [
    ...(own.length > 0 ? ["agentlint enforces these rules of this project:"] : []),
    ...listed(own, ({ id, description, remedy }) => `- ${id}: ${brief(`${description} ${remedy}`)}`),
    ...(errors.length > 0
      ? [`agentlint sees ${count(errors.length, "open error")} here. Do not rely on these lines:`]
      : []),
    ...listed(errors, (finding) => `- ${finding.rule} ${what(finding)}`),
  ].join("\n");
}

/** The errors that the uncommitted changes cause; "" if there are none. */
export async function objection(dir: string): Promise<string> {
  const { rules, report } = await checkProject(WORKING_FOLDER, { dir, changed: true });
  const errors = report.findings.filter(({ severity }) => severity === "error");
  const entries = listed(errors, (finding) => {
    const title = rules.find(({ id }) => id === finding.rule)?.title ?? "";
    return `What: ${what(finding)}\nRule: ${finding.rule} ${brief(title)}\nFix: ${brief(finding.help)}`;
  });
  return errors.length > 0
    ? [`The uncommitted changes cause ${count(errors.length, "error")}.`, ...entries].join("\n\n")
    : "";
}
