// What the hooks tell the agent.
import { checkProject } from "../../check.js";
import type { Finding } from "../../engine/types.js";
import { describeLocation } from "../../report/project.js";
import { toPrintable } from "../../report/terminal/text.js";
import { count, shorten } from "../../text/wording.js";
import { WORKING_FOLDER } from "../working-folder.js";

const MOST_LISTED = 8;

const abbreviate = (words: string): string => toPrintable(shorten(words, 300));

function renderList<T>(items: T[], render: (item: T) => string): string[] {
  return [
    ...items.slice(0, MOST_LISTED).map(render),
    ...(items.length > MOST_LISTED ? [`… and ${items.length - MOST_LISTED} more.`] : []),
  ];
}

function describeFinding(finding: Finding): string {
  return abbreviate([describeLocation(finding), finding.message].filter(Boolean).join(": "));
}

/** The project's own rules, and its open errors. */
export async function buildBriefing(dir: string): Promise<string> {
  const { rules, report } = await checkProject(WORKING_FOLDER, { dir });
  const own = rules.filter(({ id }) => id.startsWith("custom/"));
  const errors = report.findings.filter(({ severity }) => severity === "error");
  return [
    ...(own.length > 0 ? ["agentlint enforces these rules of this project:"] : []),
    ...renderList(own, ({ id, description, remedy }) => `- ${id}: ${abbreviate(`${description} ${remedy}`)}`),
    ...(errors.length > 0
      ? [`agentlint sees ${count(errors.length, "open error")} here. Do not rely on these lines:`]
      : []),
    ...renderList(errors, (finding) => `- ${finding.rule} ${describeFinding(finding)}`),
  ].join("\n");
}

/** The errors that the uncommitted changes cause; "" if there are none. */
export async function buildObjection(dir: string): Promise<string> {
  const { rules, report } = await checkProject(WORKING_FOLDER, { dir, changed: true });
  const errors = report.findings.filter(({ severity }) => severity === "error");
  const entries = renderList(errors, (finding) => {
    const title = rules.find(({ id }) => id === finding.rule)?.title ?? "";
    return `What: ${describeFinding(finding)}\nRule: ${finding.rule} ${abbreviate(title)}\nFix: ${abbreviate(finding.help)}`;
  });
  return errors.length > 0
    ? [`The uncommitted changes cause ${count(errors.length, "error")}.`, ...entries].join("\n\n")
    : "";
}
