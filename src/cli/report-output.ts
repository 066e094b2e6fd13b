import { join } from "node:path";
import { appendQuotations } from "../engine/full-report.js";
import type { Report } from "../engine/types.js";
import type { Run } from "../report/project.js";
import { RENDERERS } from "../report/renderers/index.js";
import { FORMATS_OF_ALL, REPORT_FILES, type ReportFormat } from "../report/renderers/names.js";
import { detectTerminal, PLAIN } from "../report/terminal/text.js";
import { writeText } from "../system/write-text.js";
import { groupBy } from "../text/collections.js";
import { InputError } from "../text/errors.js";
import { tell } from "./run-program.js";
import { WORKING_FOLDER } from "./working-folder.js";

export interface OutputFlags {
  format: ReportFormat | "all";
  output?: string;
  outputDir?: string;
  includeRawSnippets?: boolean;
}

export function validateOutput({ format, outputDir }: OutputFlags): void {
  if (format === "all" && outputDir === undefined)
    throw new InputError("--format all writes several files, so it needs --output-dir");
}

export function emitReport(program: string, run: Run, flags: OutputFlags): void {
  const { format, output, outputDir, includeRawSnippets } = flags;
  const quoting = {
    ...run,
    projects: run.projects.map((project) => ({ ...project, report: appendQuotations(project.report) })),
  };
  for (const name of format === "all" ? FORMATS_OF_ALL : [format]) {
    const shown = name === "terminal" || includeRawSnippets ? quoting : run;
    const path = outputDir === undefined ? output : join(outputDir, REPORT_FILES[name]);
    if (path === undefined || path === "-") {
      process.stdout.write(RENDERERS[name](shown, detectTerminal(process.stdout)));
    } else {
      writeText(WORKING_FOLDER, path, RENDERERS[name](shown, PLAIN));
      tell(program, `wrote ${path}`);
    }
  }
  if (format === "all") process.stdout.write(RENDERERS.terminal(quoting, detectTerminal(process.stdout)));
}

/** Says once for each cause which checks could not run. */
export function tellFailedChecks({ checks }: Report, prefix = ""): void {
  const failed = checks.filter(({ status }) => status === "error");
  for (const [cause, group] of groupBy(failed, ({ detail }) => detail))
    tell("agentlint", `${prefix}${group.map(({ id }) => id).join(", ")}: ${cause}`);
}
