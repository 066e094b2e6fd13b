import type { Format } from "../plan/formats/format.js";
import type { Plan } from "../plan/model.js";
import { Notices } from "../plan/notices.js";
import { loadInput } from "../plan/store/load.js";
import { type Rendered, render } from "../plan/store/save.js";
import { loadStored } from "../plan/store/storage.js";
import { findTarget, type TargetOptions } from "../plan/store/target.js";
import { Repository } from "../repo/repository.js";
import { printable } from "../report/terminal/text.js";
import { InputError, Interrupted } from "../text/errors.js";
import type { Answers } from "./answers.js";
import { answersFrom, buildPlan, withDefaults } from "./build-plan.js";
import { DRAFT_PATH, loadDraft, saveDraft } from "./draft.js";
import { Interview } from "./interview.js";
import type { Prompter } from "./prompter.js";
import { type Survey, survey } from "./survey.js";

export interface NewSpecOptions extends TargetOptions {
  format: Format;
  branch?: string;
  /** What is known before any question is asked. */
  answers: Answers;
}

/** The answers over what their PRD says, and that PRD as a plan. */
function withSource(answers: Answers, notices: Notices): { answers: Answers; base?: Plan } {
  if (answers.from === undefined) return { answers };
  const { plan, isUnordered = false } = loadInput(loadStored(answers.from), answers.from, notices);
  const given = Object.entries(answers).filter(([, value]) => value !== undefined);
  const fromPrd = answersFrom(plan, isUnordered);
  const gates = answers.gates && [...new Set([...(fromPrd.gates ?? []), ...answers.gates])];
  return { answers: { ...fromPrd, ...Object.fromEntries(given), ...(gates && { gates }) }, base: plan };
}

function renderAnswers(
  answers: Answers,
  base: Plan | undefined,
  found: Survey,
  options: NewSpecOptions,
  notices: Notices,
): Rendered {
  const plan = { ...buildPlan(answers, found, notices, base), ...(options.branch && { branchName: options.branch }) };
  return render(plan, options.format, findTarget(plan, options), notices);
}

export async function specFromAnswers(options: NewSpecOptions, notices: Notices): Promise<Rendered> {
  const found = survey(await Repository.open("."));
  const { answers, base } = withSource(options.answers, notices);
  return renderAnswers(withDefaults(answers, found, notices), base, found, options, notices);
}

/** Undefined when the user approves nothing. On the way out by any route but approval, the answers are kept as a draft. */
export async function specFromInterview(
  options: NewSpecOptions,
  prompter: Prompter,
  notices: Notices,
): Promise<Rendered | undefined> {
  const found = survey(await Repository.open("."));
  const draft = loadDraft();
  const resumes =
    draft &&
    (await prompter.confirm(
      `Resume the draft${draft.name || draft.goal ? ` of "${draft.name ?? draft.goal}"` : ""}?`,
      true,
    ));
  const { answers, base } = withSource(resumes ? draft : options.answers, notices);
  const interview = new Interview(prompter, found, answers);
  try {
    await interview.run();
    for (;;) {
      const trial = new Notices();
      const rendered = renderAnswers(answers, base, found, options, trial);
      const choice = await preview(prompter, rendered);
      if (choice === "write") {
        notices.all.push(...trial.all);
        // Writing can still fail, and the answers must outlive that.
        saveDraft(answers);
        return rendered;
      }
      if (choice === "stop") break;
      await interview.review();
    }
  } catch (error) {
    if (error instanceof Interrupted || error instanceof InputError) keepDraft(prompter, answers);
    throw error;
  }
  keepDraft(prompter, answers);
  return undefined;
}

function keepDraft(prompter: Prompter, answers: Answers): void {
  if (Object.values(answers).every((value) => value === undefined)) return;
  saveDraft(answers);
  prompter.say("", `Your answers are in ${DRAFT_PATH}. Run \`spec new\` again to resume.`);
}

function preview(prompter: Prompter, { files, target }: Rendered): Promise<"write" | "review" | "stop"> {
  const { dim } = prompter.terminal.colors;
  prompter.heading("Preview");
  for (const [name, text] of files) {
    const lines = text
      .replace(/^<!-- agentlint .*/m, "")
      .trimEnd()
      .split("\n");
    prompter.say(...(name ? [dim(name)] : []), ...lines.map((line) => `${dim("│")} ${printable(line)}`));
  }
  const write =
    target.path === undefined ? "Print it" : `${target.existing ? "Merge it into" : "Write it to"} ${target.path}`;
  return prompter.choose("Is this the spec?", [
    ["write", write],
    ["review", "Go back to the tasks"],
    ["stop", "Not now; keep a draft"],
  ]);
}
