// `agentlint judge checks.yaml`: grades a text, and prints each verdict as it arrives.
import { buildStatementTask } from "../../../templates/judge-prompts.js";
import { createErrorAt } from "../../data/schema.js";
import { parseYaml } from "../../data/yaml.js";
import { round } from "../../engine/scoring.js";
import type { JudgeOptions } from "../../judge/judge.js";
import { type ListedCheck, readCheckList } from "../../plan/formats/check-list.js";
import { formatShortList } from "../../plan/notices.js";
import { type Grade, renderGradeYaml } from "../../report/grades.js";
import { readSourceOrRefuse } from "../../system/read-text.js";
import { groupBy } from "../../text/collections.js";
import { InputError, Unavailable, Unreadable } from "../../text/errors.js";
import { joinParagraphs } from "../../text/wording.js";
import { showProgress } from "../progress.js";
import { EXIT, tell } from "../run-program.js";
import { readStandardInput } from "../standard-input.js";
import { startJudge } from "../start-judge.js";
import { WORKING_FOLDER } from "../working-folder.js";
import { holdToPassRate } from "./pass-rate.js";

export interface TextFlags {
  context?: string;
  failBelow?: number;
}

function readChecks(path: string): { checks: ListedCheck[]; context?: string } {
  const source = readSourceOrRefuse(WORKING_FOLDER, path, "checks file");
  const root = parseYaml(source);
  if (root instanceof Unreadable) throw createErrorAt(source.place(root.offset ?? 0, 0), `the file ${root.reason}.`);
  const { checks, faults } = readCheckList(root);
  const fault = faults.find(({ severity }) => severity !== "warning");
  if (fault) throw createErrorAt(fault.at, `${fault.message} ${fault.help ?? ""}`.trim());
  const context = root.get("context");
  if (context && context.scalar === undefined) throw createErrorAt(context.place, "`context` must be a text.");
  return { checks, context: String(context?.scalar ?? "").trim() };
}

export async function gradeText(
  path: string,
  textPath: string | undefined,
  flags: TextFlags & JudgeOptions,
): Promise<void> {
  const { checks, context: own } = readChecks(path);
  const source =
    textPath === undefined || textPath === "-"
      ? await readStandardInput()
      : readSourceOrRefuse(WORKING_FOLDER, textPath, "text file");
  if (source.text.trim() === "") throw new InputError(`${source.path} is empty, so there is nothing to grade`);
  const [judge, context] = [startJudge(".", flags, "node_modules"), joinParagraphs(own, flags.context)];

  async function gradeCheck({ id, check, note, model }: ListedCheck): Promise<Grade> {
    const data = [{ label: "the text", text: source.text }];
    try {
      return {
        id,
        check,
        ...(await judge.ask({ task: buildStatementTask(check, note, context), data, reply: "statement", model })),
      };
    } catch (error) {
      if (error instanceof Unavailable) return { id, check, pass: null, error: error.message };
      throw error;
    }
  }

  process.stdout.write("checks:\n");
  const grades = await Promise.all(
    checks.map(async (check) => {
      const grade = await gradeCheck(check);
      if (process.stdout.isTTY) showProgress("");
      process.stdout.write(renderGradeYaml(grade));
      return grade;
    }),
  );
  const rate = grades.filter(({ pass }) => pass).length / grades.length;
  const ungraded = grades.filter(({ pass }) => pass === null);
  process.stdout.write(`pass_rate: ${ungraded.length > 0 ? null : round(rate, 2)}\n`);
  for (const [error, group] of groupBy(ungraded, (grade) => grade.error))
    tell("agentlint", `${formatShortList(group.map(({ id }) => id))}: ${error}`);
  if (ungraded.length > 0) process.exitCode = EXIT.badInput;
  else if (flags.failBelow !== undefined) holdToPassRate(rate, flags.failBelow);
}
