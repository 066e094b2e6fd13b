import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import type { JudgeOptions } from "../../judge/judge.js";
import { type ChangeOptions, judgeChange } from "../../judge-change.js";
import { isMarkdownCheck } from "../../plan/lint/plan-files.js";
import { readSourceOrRefuse } from "../../system/read-text.js";
import { InputError } from "../../text/errors.js";
import type { SourceText } from "../../text/source-text.js";
import { count } from "../../text/wording.js";
import { refuseIdleFlags } from "../judge-flags.js";
import { emitReport, type OutputFlags, tellFailedChecks, validateOutput } from "../report-output.js";
import { EXIT, tell } from "../run-program.js";
import { startJudge, tellWithheld } from "../start-judge.js";
import { WORKING_FOLDER } from "../working-folder.js";
import { gradeText, type TextFlags } from "./judge-text.js";
import { holdToPassRate } from "./pass-rate.js";

interface JudgeFlags extends Partial<OutputFlags>, JudgeOptions, TextFlags, Omit<ChangeOptions, "dir" | "checks"> {
  projectDir?: string;
}

const namesFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

function readChecksAt(path: string): SourceText[] {
  const isFolder = namesFolder(path);
  const names = isFolder ? readdirSync(path).filter(isMarkdownCheck).sort() : [];
  if (isFolder && names.length === 0) throw new InputError(`the folder ${path} holds no markdown check`);
  return (isFolder ? names.map((name) => join(path, name)) : [path]).map((file) =>
    readSourceOrRefuse(WORKING_FOLDER, file, "check"),
  );
}

async function gradeChange(checks: string | undefined, flags: JudgeFlags): Promise<void> {
  const output = { ...flags, format: flags.format ?? "terminal" };
  validateOutput(output);
  const dir = flags.projectDir ?? ".";
  const options = { ...flags, dir, checks: checks === undefined ? undefined : readChecksAt(checks) };
  const { project, change } = await judgeChange(WORKING_FOLDER, options, startJudge(dir, flags));
  emitReport("agentlint", { projects: [project], isMany: false, verbose: true, subject: "change" }, output);

  tellWithheld("agentlint", project.repo, change.files);
  if (change.parts.length > 1)
    tell("agentlint", `the diff is large, so each check saw it in ${change.parts.length} parts`);
  if (change.parts.length === 0)
    tell(
      "agentlint",
      `nothing differs from ${flags.base ?? "HEAD"}, so nothing was judged${flags.base ? "" : "; --base takes in commits too"}`,
    );
  tellFailedChecks(project.report);

  const { checks: results, findings } = project.report;
  const judged = results.filter(({ status }) => status !== "not-applicable");
  const failing = judged.filter(({ id }) => findings.some(({ rule, severity }) => rule === id && severity === "error"));
  if (judged.some(({ status }) => status === "error")) {
    process.exitCode = EXIT.badInput;
  } else if (flags.failBelow !== undefined) {
    if (judged.length > 0)
      holdToPassRate(judged.filter(({ status }) => status === "pass").length / judged.length, flags.failBelow);
  } else if (failing.length > 0) {
    tell("agentlint", `gate failed: the change fails ${count(failing.length, "check")}`);
    process.exitCode = EXIT.gateFailed;
  }
}

export async function runJudge(checks: string | undefined, text: string | undefined, flags: JudgeFlags): Promise<void> {
  if (checks === undefined || namesFolder(checks) || /\.(md|markdown)$/i.test(checks)) {
    if (text !== undefined)
      throw new InputError("a markdown check judges the diff; to grade a text, name a checks.yaml");
    return gradeChange(checks, flags);
  }
  const onlyForChange = ["base", "format", "output", "outputDir", "only", "skip", "config", "projectDir"];
  refuseIdleFlags(flags, onlyForChange, "markdown checks; a checks.yaml grades a text, and prints YAML");
  return gradeText(checks, text, flags);
}
