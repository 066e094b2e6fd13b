import { printJson, toInertJson } from "../../data/json-value.js";
import { toPublicReport } from "../../engine/full-report.js";
import { getTimestamp } from "../../system/clock.js";
import { getProjectName, type Run } from "../project.js";

export function renderJson({ projects, isMany }: Run): string {
  const reports = projects.map(({ path, report }) => ({ path, report: toPublicReport(report) }));
  return printJson(
    isMany ? { version: 1, projects: reports.map(({ path, report }) => ({ path, ...report })) } : reports[0]?.report,
  );
}

/** One record per check, with the keys that AgentLint writes. */
export function renderJsonLines({ projects }: Run): string {
  const date = getTimestamp().slice(0, 10);
  const records = projects.flatMap((project) =>
    project.report.checks.map(({ dimension, id, name, score, measured, detail, status }) => ({
      version: 1,
      date,
      project: getProjectName(project),
      project_path: project.path,
      dimension,
      check_id: id,
      name,
      status,
      score,
      measured_value: measured,
      detail,
    })),
  );
  return records.map((record) => `${toInertJson(record)}\n`).join("");
}
