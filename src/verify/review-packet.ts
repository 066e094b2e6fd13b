import type { Task } from "../plan/model.js";
import type { ChosenPlan } from "../plan/store/load.js";
import { describeNoGit } from "../repo/git/no-git.js";
import { Repository } from "../repo/repository.js";
import { joinParagraphs } from "../text/wording.js";
import { checkScope, listRequirements } from "./evidence.js";

/** It runs nothing: the evidence is what `spec verify` would run, or what a reviewer must find. */
export async function buildReviewPacket(
  folder: string,
  loaded: ChosenPlan,
  task: Task,
  { base, signal }: { base?: string; signal?: AbortSignal } = {},
): Promise<string> {
  const { plan, path } = loaded;
  const repo = await Repository.open(folder);
  signal?.throwIfAborted();
  const scope = repo.git ? await checkScope(repo, plan, path, base) : undefined;
  const list = (title: string, items: string[]): string =>
    items.length > 0 ? `## ${title}\n\n${items.map((item) => `- ${item}`).join("\n")}` : "";
  const changed = scope?.changed.map(
    (file) => `\`${file}\`${scope.outside.includes(file) ? " (outside the edit boundary)" : ""}`,
  ) ?? [`Unknown: ${repo.noGit && describeNoGit(repo.noGit)}.`];
  return `${joinParagraphs(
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
      listRequirements(task, plan).map(
        ({ text, command }) =>
          `[ ] ${text}\n  Evidence: ${command ? `the result of \`${command}\`` : "no command proves it, so it needs review"}`,
      ),
    ),
    list("Files changed", changed.length > 0 ? changed : ["None."]),
  )}\n`;
}
