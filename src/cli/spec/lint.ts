import { existsSync, realpathSync } from "node:fs";
import { dirname } from "node:path";
import { openProject } from "../../check.js";
import { type Gates, gateFailures } from "../../engine/gates.js";
import { runRules } from "../../engine/run.js";
import { planFolder, requireInRepository } from "../../plan/store/storage.js";
import { findingGroups } from "../../report/folding.js";
import type { Project } from "../../report/project.js";
import { findingLines } from "../../report/terminal/finding.js";
import { terminalOf } from "../../report/terminal/text.js";
import { realFolder } from "../../system/folders.js";
import { joinPath, leavesRoot, pathFrom } from "../../system/paths.js";
import { InputError } from "../../text/errors.js";
import { emitReport, type OutputFlags, validateOutput } from "../report-output.js";
import { EXIT, tell } from "../run-program.js";

/** Runs the Specs rules on these files, or with none on the plans that `agentlint check` would find. */
async function lint(files: string[]): Promise<Project> {
  const missing = files.find((file) => !existsSync(file));
  if (missing !== undefined) throw new InputError(`${missing}: there is no such file.`);
  const reals = files.map((file) => realpathSync.native(requireInRepository(planFolder(file))));
  let dir = realFolder(".");
  if (reals.some((real) => leavesRoot(pathFrom(dir, real)))) dir = dirname(reals[0] ?? dir);
  while (reals.some((real) => leavesRoot(pathFrom(dir, real)))) dir = dirname(dir);

  const { repo: opened, all, levels } = await openProject({ dir });
  const repo =
    files.length > 0
      ? opened.under({ ...opened.policy, plans: reals.map((real) => joinPath(opened.scope, pathFrom(dir, real))) })
      : opened;
  const rules = all.filter((rule) => rule.dimension === "specs" && !levels.isOffEverywhere(rule));
  const report = await runRules(repo, rules, { levels, all });
  const [unreadable] = [...repo.unreadable.values()].filter(({ input }) => input === "plans");
  if (unreadable)
    throw new InputError(`${repo.display(unreadable.path)} ${unreadable.cause.reason}. ${unreadable.cause.remedy}`);
  return { path: ".", repo, rules, report };
}

export async function lintCommand(files: string[], flags: OutputFlags & Gates & { verbose?: boolean }): Promise<void> {
  validateOutput(flags);
  const project = await lint(files);
  if (files.length === 0 && project.report.score === null)
    throw new InputError("no unfinished plan was found in the usual places; name a file");
  emitReport("spec", { projects: [project], isMany: false, verbose: flags.verbose === true, subject: "plans" }, flags);
  for (const failure of gateFailures(project.report, flags)) {
    tell("spec", `gate failed: ${failure}`);
    process.exitCode = EXIT.gateFailed;
  }
}

/** Shows the errors and warnings on a plan that has just been written. The plan stands, whatever happens here. */
export async function showFindings(path: string): Promise<void> {
  const terminal = terminalOf(process.stderr);
  try {
    const groups = findingGroups((await lint([path])).report, false);
    const lines = groups.flatMap(({ shown, folded }) => [
      ...shown.flatMap((finding) => findingLines(finding, terminal, true)),
      ...(folded ? [`  … and ${folded}; \`spec lint\` has them`] : []),
    ]);
    process.stderr.write(lines.map((line) => `${line}\n`).join(""));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    tell("spec", `the plan was not linted: ${error.message}`);
  }
}
