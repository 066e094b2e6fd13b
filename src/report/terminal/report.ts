import type { CheckResult, CheckStatus, Report } from "../../engine/types.js";
import { count } from "../../text/wording.js";
import { comparison } from "../comparison.js";
import { findingGroups, shownPlan } from "../folding.js";
import {
  countOf,
  dimensionTitle,
  omissions,
  type Project,
  projectName,
  type Run,
  shownDimensions,
  tally,
  verdictTally,
} from "../project.js";
import { findingLines } from "./finding.js";
import { type Colors, hanging, printable, type Terminal, widthOf, wrap } from "./text.js";

const BAR_LENGTH = 20;

export function renderTerminal({ projects, isMany, verbose, subject }: Run, terminal: Terminal): string {
  const reports =
    isMany && !verbose
      ? []
      : projects.flatMap((project) =>
          subject === "change"
            ? changeSections(project, terminal)
            : projectSections(project, verbose, terminal, subject),
        );
  const sections = [...reports, isMany ? overview(projects, verbose, terminal) : []];
  return `${sections.flatMap((lines) => (lines.length > 0 ? lines.join("\n") : [])).join("\n\n")}\n`;
}

function gradeColor(colors: Colors, share: number): (text: string) => string {
  return share >= 0.8 ? colors.green : share >= 0.5 ? colors.yellow : colors.red;
}

function bar(share: number | null, colors: Colors): string {
  if (share === null) return colors.dim("·".repeat(BAR_LENGTH));
  // A full bar is kept for a full score.
  const filled = share === 1 ? BAR_LENGTH : Math.min(BAR_LENGTH - 1, Math.round(share * BAR_LENGTH));
  return gradeColor(colors, share)("█".repeat(filled)) + colors.dim("░".repeat(BAR_LENGTH - filled));
}

function findingSections(report: Report, verbose: boolean, terminal: Terminal): string[][] {
  return findingGroups(report, verbose).flatMap(({ shown, folded }) => [
    ...shown.map((finding, index) => findingLines(finding, terminal, finding.help !== shown[index - 1]?.help)),
    folded ? [terminal.colors.dim(`  … and ${printable(folded)}`)] : [],
  ]);
}

function changeSections(project: Project, terminal: Terminal): string[][] {
  const { report } = project;
  const { colors, width } = terminal;
  const verdicts = report.checks.flatMap((check) => [
    `${statusWord(check, colors)}${colors.bold(check.id)}`,
    ...hanging(" ".repeat(8), 8, check.detail, width),
  ]);
  const headline = colors.bold(`${printable(projectName(project))}: ${verdictTally(report)}`);
  return [verdicts, ...findingSections(report, true, terminal), [headline]];
}

function projectSections(project: Project, verbose: boolean, terminal: Terminal, subject?: Run["subject"]): string[][] {
  const { report } = project;
  const { colors } = terminal;
  const score = report.score === null ? "n/a" : gradeColor(colors, report.score / 100)(`${report.score}/100`);
  return [
    [
      `${colors.bold(printable(projectName(project)))}  ${colors.bold(`Score: ${score}`)} ${colors.dim(`(${report.scope})`)}`,
      ...(project.before ? wrap(comparison(project.before, report), terminal.width) : []),
    ],
    shownDimensions(report, subject).map((name) => {
      const value = report.dimensions[name].score;
      const figure = value === null ? colors.dim(" n/a") : value.toFixed(1).padStart(4);
      return `  ${dimensionTitle(name).padEnd(13)} ${bar(value === null ? null : value / 10, colors)} ${figure}`;
    }),
    ...findingSections(report, verbose, terminal),
    verbose ? checkLines(report, terminal) : [],
    planLines(report, verbose, terminal),
    summaryLines(report, verbose, terminal),
  ];
}

const STATUS_WORDS: Record<CheckStatus, string> = {
  pass: "pass",
  partial: "partial",
  fail: "fail",
  "not-applicable": "n/a",
  error: "error",
};

function statusWord({ status }: CheckResult, colors: Colors): string {
  const paint =
    status === "not-applicable"
      ? colors.dim
      : gradeColor(colors, status === "pass" ? 1 : status === "partial" ? 0.5 : 0);
  return paint(STATUS_WORDS[status].padEnd(8));
}

function checkLines({ checks }: Report, { colors, width }: Terminal): string[] {
  const lines = checks.flatMap((check) =>
    hanging(`  ${`${check.id} `.padEnd(4)}${statusWord(check, colors)}`, 14, check.detail, width),
  );
  return [colors.bold("Checks"), ...lines];
}

function planLines(report: Report, verbose: boolean, { colors, width }: Terminal): string[] {
  const shown = shownPlan(report, verbose);
  if (shown.length === 0) return [];
  const lines = shown.flatMap(({ rule, points, action }) =>
    hanging(`  ${colors.green(`+${points.toFixed(1)}`.padStart(5))}  ${rule.padEnd(5)}`, 14, action, width),
  );
  const more = report.fixPlan.length - shown.length;
  return [
    `${colors.bold("Fix plan")} ${colors.dim("(points gained)")}`,
    ...lines,
    ...(more > 0 ? [colors.dim(`  … and ${more} more`)] : []),
  ];
}

function summaryLines(report: Report, verbose: boolean, { colors, width }: Terminal): string[] {
  const { findings, checks, omitted } = report;
  const fixable = findings.filter((finding) => finding.fixable).length;
  const crashed = checks.filter(({ status }) => status === "error").map(({ id }) => id);
  const hint = `${verbose ? "" : "--verbose shows every finding and check. "}\`agentlint explain ID\` describes a rule.`;
  return [
    colors.bold(findings.length > 0 ? tally(findings) : omitted ? "No new findings" : "No findings"),
    ...(omissions(report) ? wrap(omissions(report), width) : []),
    ...(crashed.length > 0
      ? [colors.red(`${count(crashed.length, "rule")} could not run: ${crashed.join(", ")}`)]
      : []),
    ...(fixable > 0 ? [`\`agentlint fix\` can mend ${fixable} of them.`] : []),
    ...(findings.length > 0 ? wrap(hint, width).map(colors.dim) : []),
  ];
}

function overview(projects: readonly Project[], verbose: boolean, { colors, width }: Terminal): string[] {
  const nameWidth = Math.max(...projects.map((project) => widthOf(projectName(project))), "Project".length);
  const pad = (name: string): string => printable(name) + " ".repeat(nameWidth - widthOf(name));
  const hasBars = nameWidth + BAR_LENGTH + 36 <= width;
  const rows = projects.map((project) => {
    const { score, findings } = project.report;
    const counts = [countOf(findings, "error"), countOf(findings, "warning"), countOf(findings, "note")];
    const figures = counts.map((amount, index) => String(amount).padStart([8, 10, 7][index] ?? 0)).join("");
    return `${pad(projectName(project))}  ${String(score ?? "n/a").padStart(5)}${figures}${hasBars ? `  ${bar(score === null ? null : score / 100, colors)}` : ""}`;
  });
  const total = `${count(projects.length, "project")}: ${tally(projects.flatMap(({ report }) => report.findings))}`;
  return [
    colors.bold(`${pad("Project")}  Score  Errors  Warnings  Notes`),
    ...rows,
    "",
    colors.bold(total),
    ...(verbose ? [] : [colors.dim("Check one folder for its findings, or add --verbose for all of them.")]),
  ];
}
