import { SIZE_POINTS, type Size } from "../plan/model.js";
import { findVagueWords } from "../plan/vagueness.js";
import { estimateSize } from "../plan/words.js";
import { trace } from "../repo/commands/execution.js";
import type { DeadReason } from "../repo/commands/resolution.js";
import { describeReason } from "../repo/commands/resolution.js";
import { findIdleReason } from "../repo/commands/work.js";
import { SourceText } from "../text/source-text.js";
import type { TaskAnswers } from "./answers.js";
import type { Prompter } from "./prompter.js";
import type { Survey } from "./survey.js";

const SIZES: [Size, string][] = [
  ["S", `S, ${SIZE_POINTS.S} point: one file, simple logic`],
  ["M", `M, ${SIZE_POINTS.M} points: a few files`],
  ["L", `L, ${SIZE_POINTS.L} points: a whole iteration`],
];

/** Asks once more after a vague answer. The user has the last word: an empty second answer keeps the first. */
export async function askSpecific(
  prompter: Prompter,
  message: string,
  options: { isRequired?: boolean; default?: string } = {},
): Promise<string> {
  const answer = await prompter.askText(message, {
    default: options.default,
    reject: (text) => (options.isRequired && !text ? "An answer is needed here." : undefined),
  });
  const vague = findVagueWords(answer);
  if (vague === undefined) return answer;
  return (
    (await prompter.askText(
      `"${vague}" cannot be checked. What would someone see when it is true? (Enter keeps your answer)`,
    )) || answer
  );
}

export async function askStatements(prompter: Prompter, first: string, isRequired: boolean): Promise<string[]> {
  const statements: string[] = [];
  for (
    let answer = await askSpecific(prompter, first, { isRequired });
    answer !== "";
    answer = await askSpecific(prompter, "Another (Enter to finish)")
  )
    statements.push(answer);
  return statements;
}

function findDeadReason({ repo }: Survey, command: string): DeadReason | undefined {
  const place = new SourceText("", command).line(1);
  return trace(repo, { script: command, directory: repo.scope, place, isShell: true })
    .steps.map(findIdleReason)
    .find(Boolean);
}

export async function askVerify(
  prompter: Prompter,
  found: Survey,
  hasGates: boolean,
  current?: string,
): Promise<string> {
  const message = `Command that proves it done${hasGates && !current ? " (Enter if the gates do)" : ""}`;
  const reject = (text: string): string | undefined =>
    !text && !hasGates
      ? "Without a command, nothing can show that the task is done."
      : /^(echo|true|manual\w*|n\/a|none|check|test it)\b/i.test(text)
        ? "Give a command that can fail."
        : undefined;
  for (;;) {
    const command = await prompter.askText(message, {
      default: current || (hasGates ? undefined : found.testCommand),
      reject,
    });
    const reason = command && findDeadReason(found, command);
    if (
      !reason ||
      (await prompter.confirm(
        `That cannot run yet: ${describeReason(reason)}. Will the plan's work make it run?`,
        true,
      ))
    )
      return command;
  }
}

export function askSize(prompter: Prompter, task: TaskAnswers): Promise<Size> {
  return prompter.choose("Size", SIZES, task.size ?? estimateSize(task.deliverables ?? []));
}

/** Asks for whatever a task still lacks, keeping each answer in it as it comes. */
export async function completeTask(
  prompter: Prompter,
  found: Survey,
  task: TaskAnswers,
  hasGates: boolean,
): Promise<void> {
  task.deliverables ??= await askStatements(prompter, "Deliverable: what exists or happens once it is done?", true);
  task.verify ??= await askVerify(prompter, found, hasGates);
  task.size ??= await askSize(prompter, task);
}
