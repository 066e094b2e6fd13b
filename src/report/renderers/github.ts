import type { Finding } from "../../engine/types.js";
import { joinPath } from "../../system/paths.js";
import { unique } from "../../text/collections.js";
import { findingGroups } from "../folding.js";
import { type Project, pathFromRoot, projectName, type Run, tally, verdictTally } from "../project.js";
import { printable } from "../terminal/text.js";

const LEVELS = { error: "error", warning: "warning", note: "notice" };

function escapeData(text: string): string {
  return text.replaceAll("%", "%25").replaceAll("\r", "%0D").replaceAll("\n", "%0A");
}

function escapeProperty(text: string): string {
  return escapeData(text).replaceAll(":", "%3A").replaceAll(",", "%2C");
}

/** Workflow commands, the most severe first, since GitHub shows only the first ten of each level. */
export function renderGithub({ projects, subject }: Run): string {
  const lines = projects.flatMap((project) => {
    const { score, findings } = project.report;
    const result = subject === "change" ? `has ${verdictTally(project.report)}` : `scores ${score ?? "n/a"}/100`;
    const summary = `agentlint: ${printable(projectName(project)).replaceAll("##[", "# #[")} ${result} with ${tally(findings)}`;
    return [
      ...findingGroups(project.report, true).flatMap(({ shown }) =>
        shown.map((finding) => annotation(project, finding)),
      ),
      summary,
    ];
  });
  return `${lines.join("\n")}\n`;
}

function annotation(project: Project, finding: Finding): string {
  const { line, endLine, column, endColumn } = finding;
  const properties = {
    file: joinPath(project.path, pathFromRoot(project, finding)),
    line,
    endLine,
    // Columns are invalid on a range of several lines.
    ...(line === endLine && { col: column, endColumn }),
    title: unique([finding.rule, project.rules.find(({ id }) => id === finding.rule)?.name]).join(" "),
  };
  const list = Object.entries(properties).map(
    ([key, value]) => `${key}=${escapeProperty(String(value).replace(/[^\n]+/g, printable))}`,
  );
  const suggested =
    finding.suggestion === undefined ? [] : ["Suggested in its place:", ...finding.suggestion.split("\n")];
  const text = [finding.message, ...suggested, finding.help].map(printable).join("\n");
  return `::${LEVELS[finding.severity]} ${list.join(",")}::${escapeData(text)}`;
}
