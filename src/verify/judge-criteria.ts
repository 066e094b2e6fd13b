// Has an agent grade, against the diff, the criteria that no command proves.
import { buildCriterionTask } from "../../templates/judge-prompts.js";
import { type FileDiff, renderDiffText } from "../judge/diff.js";
import type { Judge } from "../judge/judge.js";
import { tidyReason } from "../judge/review-instructions.js";
import type { Task } from "../plan/model.js";
import { Unavailable } from "../text/errors.js";
import { joinParagraphs } from "../text/wording.js";

export interface Judgement {
  /** `needs-review` where a diff cannot settle it. */
  status: "passed" | "failed" | "needs-review" | "error";
  reason: string;
  /** The agent that gave the verdict. */
  judgedBy?: string;
}

/** The diff is never split here, because one criterion may rest on several files. */
export async function judgeCriterion(
  judge: Judge,
  diff: FileDiff[],
  task: Task,
  criterion: string,
): Promise<Judgement> {
  if (diff.length === 0)
    return {
      status: "error",
      reason: "nothing has changed, so there is no diff to judge; --base takes in commits too",
    };
  try {
    const { pass, evidence } = await judge.ask({
      task: buildCriterionTask(joinParagraphs(`${task.id}: ${task.title}`, task.description), criterion),
      data: [{ label: "the diff", text: renderDiffText(diff) }],
      reply: "criterion",
    });
    const status = pass === null ? "needs-review" : pass ? "passed" : "failed";
    return { status, reason: tidyReason(evidence), judgedBy: judge.name };
  } catch (error) {
    if (error instanceof Unavailable) return { status: "error", reason: error.message };
    throw error;
  }
}
