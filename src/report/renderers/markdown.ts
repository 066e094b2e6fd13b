import { evidenceFor } from "../../engine/evidence.js";
import type { Finding } from "../../engine/types.js";
import { unique } from "../../text/collections.js";
import { comparison } from "../comparison.js";
import { findingGroups } from "../folding.js";
import {
  dimensionTitle,
  locationOf,
  omissions,
  type Project,
  projectName,
  type Run,
  shownDimensions,
  tally,
  verdictTally,
} from "../project.js";
import { printable } from "../terminal/text.js";
import { codeBlock, escapeMarkdown, inlineCode, table } from "./markdown-text.js";

export function renderMarkdown({ projects, isMany, subject }: Run): string {
  const rows = projects.map((project) => [
    escapeMarkdown(projectName(project)),
    String(project.report.score ?? "n/a"),
    tally(project.report.findings),
  ]);
  const overview = isMany ? ["# agentlint", table(["Project", "Score", "Findings"], rows)] : [];
  return `${[...overview, ...projects.flatMap((project) => projectBlocks(project, isMany ? "##" : "#", subject))].join("\n\n")}\n`;
}

/** A document is read at leisure, so it leaves nothing out. */
function projectBlocks(project: Project, level: string, subject: Run["subject"]): string[] {
  const { report, rules } = project;
  const section = (title: string, blocks: string[]): string[] =>
    blocks.length > 0 ? [`${level}# ${title}`, ...blocks] : [];
  const plan = report.fixPlan.map(({ rule, points, action }) => [
    `+${points.toFixed(1)}`,
    rule,
    escapeMarkdown(action),
  ]);
  const checks = report.checks.map(({ id, name, status, detail, evidence }) => [
    id === name ? id : `${id} ${name}`,
    status,
    escapeMarkdown(detail),
    evidence.join(", "),
  ]);
  const sources = unique(rules.flatMap(({ evidence }) => evidence))
    .map(evidenceFor)
    .map(({ id, title, url, grade }) => `- ${id} (${grade}): [${title}](${url})`);
  const dimensions = shownDimensions(report, subject).map((name) => {
    const { score } = report.dimensions[name];
    return [dimensionTitle(name), score === null ? "n/a" : `${score.toFixed(1)}/10`];
  });
  const score = `${report.score === null ? "no score" : `${report.score}/100`} (${report.scope})`;
  return [
    `${level} ${escapeMarkdown(projectName(project))}: ${subject === "change" ? verdictTally(report) : score}`,
    `${tally(report.findings)}. ${omissions(report)}`.trim(),
    ...(project.before ? [comparison(project.before, report)] : []),
    ...(dimensions.length > 0 ? [table(["Dimension", "Score"], dimensions)] : []),
    ...section("Fix plan", plan.length > 0 ? [table(["Points", "Rule", "Action"], plan)] : []),
    ...section(
      "Findings",
      findingGroups(report, true).flatMap(({ shown }) => shown.map(findingItem)),
    ),
    ...section("Checks", [table(["Check", "Status", "Detail", "Evidence"], checks)]),
    ...section("Evidence", sources.length > 0 ? [sources.join("\n")] : []),
  ];
}

function findingItem(finding: Finding): string {
  const location = locationOf(finding);
  const excerpt = printable(finding.excerpt?.text ?? "").trim();
  const head = `- **${finding.severity} ${finding.rule}**${location && ` at ${inlineCode(location)}`}: ${escapeMarkdown(finding.message)}`;
  const suggestion = finding.suggestion?.split("\n").map(printable).join("\n");
  const body = [
    ...(excerpt ? [codeBlock(excerpt)] : []),
    ...(suggestion === undefined
      ? []
      : [`Suggested in place of ${inlineCode(finding.subject)}:`, codeBlock(suggestion)]),
    `Help: ${escapeMarkdown(finding.help)}`,
  ];
  return [head, ...body.map((block) => block.replace(/^/gm, "  "))].join("\n\n");
}
