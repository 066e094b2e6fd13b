import { basename, join } from "node:path";
import type { FullReport } from "../engine/full-report.js";
import { isExtended, type Rule } from "../engine/rule.js";
import type { Dimension, Finding, FixPlanItem, Report, Severity } from "../engine/types.js";
import type { Repository } from "../repo/repository.js";
import { joinPath } from "../system/paths.js";
import { count } from "../text/wording.js";

/** A checked folder, with what a format needs beyond its report. */
export interface Project {
  /** From the projects root; "." when one folder was checked. */
  path: string;
  repo: Repository;
  rules: readonly Rule[];
  report: FullReport;
  /** An earlier report to compare with. */
  before?: Report;
}

/** What a format renders. */
export interface Run {
  projects: Project[];
  /** Many projects were asked for, however many were found. */
  isMany: boolean;
  verbose: boolean;
  /** What was checked, if not the repository's readiness: only its plans, or a change against judged checks. */
  subject?: "plans" | "change";
}

function getProjectFolder({ repo }: Project): string {
  return join(repo.disk.root, repo.scope);
}

export function getProjectName(project: Project): string {
  return project.path === "." ? basename(getProjectFolder(project)) : project.path;
}

/** A finding's file from the repository's root, as GitHub wants it. */
export function getPathFromRoot({ repo }: Project, { file }: Finding): string {
  return joinPath(repo.scope, file);
}

export function getDimensionTitle(dimension: string): string {
  return dimension.charAt(0).toUpperCase() + dimension.slice(1);
}

export function countSeverity(findings: readonly Finding[], severity: Severity): number {
  return findings.filter((finding) => finding.severity === severity).length;
}

export function tally(findings: readonly Finding[]): string {
  return (["error", "warning", "note"] as const)
    .map((severity) => count(countSeverity(findings, severity), severity))
    .join(", ");
}

export function describeLocation({ repositoryWide, excerpt, file, line, column }: Finding): string {
  return repositoryWide ? "" : excerpt ? `${file}:${line}:${column}` : file;
}

/** Says what the findings leave out; empty when they leave out nothing. */
export function describeOmissions({ omitted }: Report): string {
  const parts = [
    omitted?.baseline && `${count(omitted.baseline, "finding")} in the baseline`,
    omitted?.unchanged && `${count(omitted.unchanged, "finding")} that the change did not cause`,
  ].filter(Boolean);
  return parts.length > 0 ? `Not shown: ${parts.join(" and ")}.` : "";
}

/** Says why the score is not the mean of the dimensions; empty when it is. */
export function describeHollowness({ hollow }: Report): string {
  return hollow
    ? "Halved, as most of these are missing: tests, CI, working commands, and instructions that name something real."
    : "";
}

export function getPlanLabel({ severity = "note" }: FixPlanItem): string {
  return severity === "note" ? "advice" : severity;
}

/** Deep and Session appear only when they were asked for. */
export function listShownDimensions({ dimensions, checks }: Report, subject?: Run["subject"]): Dimension[] {
  return (Object.keys(dimensions) as Dimension[]).filter(
    (name) => (!subject && !isExtended(name)) || checks.some(({ dimension }) => dimension === name),
  );
}

/** The headline for a judged change, which has no score. */
export function renderVerdictTally({ checks }: Report): string {
  const countHaving = (status: string): number => checks.filter((check) => check.status === status).length;
  if (countHaving("not-applicable") === checks.length) return "nothing to judge";
  return `${countHaving("pass")} of ${count(checks.length, "check")} passed${countHaving("error") > 0 ? `, ${countHaving("error")} without a verdict` : ""}`;
}
