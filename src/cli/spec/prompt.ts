import { existsSync } from "node:fs";
import type { Plan, Task } from "../../plan/model.js";
import { builtInTemplate, findTemplate, PROJECT_TEMPLATE, renderPrompt } from "../../plan/prompt.js";
import { blockersOf, nextTask } from "../../plan/schedule.js";
import { requireInside } from "../../plan/store/storage.js";
import { describeNoGit } from "../../repo/git/no-git.js";
import { Repository } from "../../repo/repository.js";
import { writeText } from "../../system/write-text.js";
import { InputError } from "../../text/errors.js";
import { listOf, paragraphs } from "../../text/wording.js";
import { requirementsOf, scopeOf } from "../../verify/evidence.js";
import { tell } from "../run-program.js";
import { chosenPlan, chosenTask, type PlanFlags } from "./chosen-plan.js";

/** It runs nothing: the evidence is what `spec verify` would run, or what a reviewer must find. */
async function reviewPacket(plan: Plan, path: string, task: Task, base: string | undefined): Promise<string> {
  const repo = await Repository.open(".");
  const scope = repo.git ? await scopeOf(repo, plan, path, base) : undefined;
  const list = (title: string, items: string[]): string =>
    items.length > 0 ? `## ${title}\n\n${items.map((item) => `- ${item}`).join("\n")}` : "";
  const changed = scope?.changed.map(
    (file) => `\`${file}\`${scope.outside.includes(file) ? " (outside the edit boundary)" : ""}`,
  ) ?? [`Unknown: ${repo.noGit && describeNoGit(repo.noGit)}.`];
  return `${paragraphs(
    `# Review of ${task.id}: ${task.title}`,
    "Judge the change against this spec alone. For each criterion, give the evidence that it holds, or say that there is none.",
    task.description,
    list("Scope", [
      ...(plan.goal ? [`Goal: ${plan.goal}`] : []),
      ...plan.nonGoals.map((text) => `Non-goal: ${text}`),
      ...plan.editBoundary.map((glob) => `May edit: \`${glob}\``),
    ]),
    list(
      "Criteria",
      requirementsOf(task, plan).map(
        ({ text, command }) =>
          `[ ] ${text}\n  Evidence: ${command ? `the result of \`${command}\`` : "no command proves it, so it needs review"}`,
      ),
    ),
    list("Files changed", changed.length > 0 ? changed : ["None."]),
  )}\n`;
}

export async function promptCommand(
  id: string | undefined,
  flags: PlanFlags & { template?: string; review?: boolean; base?: string },
): Promise<void> {
  const { path, loaded } = chosenPlan(flags);
  const task = id === undefined ? nextTask(loaded) : chosenTask(loaded, path, id);
  if (!task) throw new InputError(`no task of ${path} is ready; name one`);
  const blockers = blockersOf(loaded)(task);
  if (blockers.length > 0) tell("spec", `warning: ${task.id} is blocked by ${listOf(blockers)}`);
  process.stdout.write(
    flags.review
      ? await reviewPacket(loaded.plan, path, task, flags.base)
      : renderPrompt(findTemplate(flags.template), loaded, path, task),
  );
}

export function showTemplate(name: string | undefined): void {
  const template = findTemplate(name);
  tell("spec", `this is ${template.path}`);
  process.stdout.write(template.text);
}

export function initTemplate(name: string, { force }: { force?: boolean }): void {
  const text = builtInTemplate(name)?.text ?? "";
  if (existsSync(PROJECT_TEMPLATE) && !force && findTemplate(PROJECT_TEMPLATE).text !== text)
    throw new InputError(`${PROJECT_TEMPLATE} exists; --force replaces it`);
  writeText(requireInside(PROJECT_TEMPLATE, "."), text);
  process.stdout.write(`Wrote ${PROJECT_TEMPLATE}\n`);
}
