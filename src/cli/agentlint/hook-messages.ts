// What the hooks tell the agent.
import { checkProject } from "../../check.js";
import type { Finding } from "../../engine/types.js";
import { describeLocation } from "../../report/project.js";
import { toPrintable } from "../../report/terminal/text.js";
import { joinPath } from "../../system/paths.js";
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

/** Where these rest on the wording they are warnings, but an agent that follows them is misled all the same. */
const DEAD_REFERENCE_RULES = ["F5", "W12"];

/** The errors, and the dead paths and commands that the configuration has not made warnings. */
function listUrgent({ repo, rules, report, levels }: Awaited<ReturnType<typeof checkProject>>): Finding[] {
  const isDeadReference = ({ rule: id, file, reason }: Finding): boolean => {
    const rule = DEAD_REFERENCE_RULES.includes(id) ? rules.find((other) => other.id === id) : undefined;
    return !!rule && reason !== "dead-anchor" && !levels.at(rule, joinPath(repo.scope, file));
  };
  return report.findings.filter((finding) => finding.severity === "error" || isDeadReference(finding));
}

/** The project's own rules, and its open faults. */
export async function buildBriefing(dir: string): Promise<string> {
  const project = await checkProject(WORKING_FOLDER, { dir });
  const { rules } = project;
  const own = rules.filter(({ id }) => id.startsWith("custom/"));
  const faults = listUrgent(project);
  return [
    ...(own.length > 0 ? ["agentlint enforces these rules of this project:"] : []),
    ...renderList(own, ({ id, description, remedy }) => `- ${id}: ${abbreviate(`${description} ${remedy}`)}`),
    ...(faults.length > 0
      ? [`agentlint sees ${count(faults.length, "open fault")} here. Do not rely on these lines:`]
      : []),
    ...renderList(faults, (finding) => `- ${finding.rule} ${describeFinding(finding)}`),
  ].join("\n");
}

/** The faults that the uncommitted changes cause; "" if there are none. */
export async function buildObjection(dir: string): Promise<string> {
  const project = await checkProject(WORKING_FOLDER, { dir, changed: true });
  const { rules } = project;
  const faults = listUrgent(project);
  const entries = renderList(faults, (finding) => {
    const title = rules.find(({ id }) => id === finding.rule)?.title ?? "";
    return `What: ${describeFinding(finding)}\nRule: ${finding.rule} ${abbreviate(title)}\nFix: ${abbreviate(finding.help)}`;
  });
  return faults.length > 0
    ? [`The uncommitted changes cause ${count(faults.length, "fault")}.`, ...entries].join("\n\n")
    : "";
}
