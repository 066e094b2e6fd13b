import { FORMATS } from "../../plan/formats/index.js";
import { Notices } from "../../plan/notices.js";
import { readSource } from "../../plan/store/storage.js";
import { InputError } from "../../text/errors.js";
import { readAnswers } from "../../wizard/answers.js";
import { discardDraft } from "../../wizard/draft.js";
import { buildSpecFromAnswers, buildSpecFromInterview } from "../../wizard/new-spec.js";
import { Prompter } from "../../wizard/prompter.js";
import { describeEffort } from "../../wizard/review.js";
import { WORKING_FOLDER } from "../working-folder.js";
import { emitPlan, type PlanOutputFlags } from "./plan-output.js";

interface NewFlags extends PlanOutputFlags {
  from?: string;
  answers?: string;
  yes?: boolean;
}

export async function runNew(description: string, flags: NewFlags): Promise<void> {
  const notices = new Notices();
  const filed = flags.answers === undefined ? {} : readAnswers(readSource(WORKING_FOLDER, flags.answers));
  const described = description.trim() && { [filed.goal ? "name" : "goal"]: description.trim() };
  const answers = { ...filed, ...described, from: flags.from ?? filed.from, gates: flags.gate ?? filed.gates };
  const options = { ...flags, format: FORMATS[flags.to], answers };

  const asks = !flags.yes && flags.answers === undefined;
  if (asks && !(process.stdin.isTTY && process.stderr.isTTY))
    throw new InputError("the interview needs a terminal; without one, use --answers FILE or --yes");
  const rendered = asks
    ? await buildSpecFromInterview(
        WORKING_FOLDER,
        options,
        new Prompter({ input: process.stdin, output: process.stderr }),
        notices,
      )
    : await buildSpecFromAnswers(WORKING_FOLDER, options, notices);
  if (!rendered) return;
  notices.note(describeEffort(rendered.plan.tasks));
  await emitPlan(rendered, notices);
  if (asks) discardDraft(WORKING_FOLDER);
}
