import type { FileDiff } from "../judge/diff.js";
import type { Progress } from "../judge/judge.js";
import { createJudge, type Judge, type JudgeOptions } from "../judge/judge.js";
import { formatShortList } from "../plan/notices.js";
import type { Repository } from "../repo/repository.js";
import { groupBy } from "../text/collections.js";
import { count } from "../text/wording.js";
import { showProgress } from "./progress.js";
import { exitOnTermination, tell } from "./run-program.js";
import { WORKING_FOLDER } from "./working-folder.js";

export function showJudgeProgress({ agent, asked, settled }: Progress): void {
  showProgress(settled < asked ? `Asking ${agent}: ${settled} of ${count(asked, "question")} done` : "");
}

export function startJudge(directory: string, options: JudgeOptions, untrusted?: string): Judge {
  exitOnTermination();
  return createJudge(WORKING_FOLDER, directory, { ...options, onProgress: showJudgeProgress }, untrusted);
}

export function tellWithheld(program: string, repo: Repository, files: readonly FileDiff[]): void {
  for (const [reason, group] of groupBy(files, ({ withheld }) => withheld))
    if (reason)
      tell(
        program,
        `only the name was sent of ${formatShortList(group.map(({ path }) => repo.display(path)))}: ${group.length > 1 ? "each" : "it"} ${reason}`,
      );
}
