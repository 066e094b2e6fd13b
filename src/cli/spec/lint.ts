import { type Gates, listGateFailures } from "../../engine/gates.js";
import { lintPlans } from "../../lint-plans.js";
import { groupFindings } from "../../report/folding.js";
import { renderFindingLines } from "../../report/terminal/finding.js";
import { detectTerminal } from "../../report/terminal/text.js";
import { InputError } from "../../text/errors.js";
import { emitReport, type OutputFlags, validateOutput } from "../report-output.js";
import { EXIT, tell } from "../run-program.js";
import { WORKING_FOLDER } from "../working-folder.js";

export async function runLint(files: string[], flags: OutputFlags & Gates & { verbose?: boolean }): Promise<void> {
  validateOutput(flags);
  const project = await lintPlans(WORKING_FOLDER, files);
  if (files.length === 0 && project.report.score === null)
    throw new InputError("no unfinished plan was found in the usual places; name a file");
  emitReport("spec", { projects: [project], isMany: false, verbose: flags.verbose === true, subject: "plans" }, flags);
  for (const failure of listGateFailures(project.report, flags)) {
    tell("spec", `gate failed: ${failure}`);
    process.exitCode = EXIT.gateFailed;
  }
}

/** Shows the errors and warnings on a plan that has just been written. The plan stands, whatever happens here. */
export async function showFindings(path: string): Promise<void> {
  const terminal = detectTerminal(process.stderr);
  try {
    const groups = groupFindings((await lintPlans(WORKING_FOLDER, [path])).report, false);
    const lines = groups.flatMap(({ shown, folded }) => [
      ...shown.flatMap((finding) => renderFindingLines(finding, terminal, true)),
      ...(folded ? [`  … and ${folded}; \`spec lint\` has them`] : []),
    ]);
    process.stderr.write(lines.map((line) => `${line}\n`).join(""));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    tell("spec", `the plan was not linted: ${error.message}`);
  }
}
