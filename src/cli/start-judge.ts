import { join } from "node:path";
import type { FileDiff } from "../judge/diff.js";
import { Judge, type JudgeOptions } from "../judge/judge.js";
import { someOf } from "../plan/notices.js";
import { findCheckout } from "../repo/git/checkout.js";
import type { Repository } from "../repo/repository.js";
import { realFolder } from "../system/folders.js";
import { groupBy } from "../text/collections.js";
import { count } from "../text/wording.js";
import { showProgress } from "./progress.js";
import { tell } from "./run-program.js";

/** The repository around `directory` may not supply the program. Outside git, nor may its subfolder `untrusted`. */
export function startJudge(directory: string, options: JudgeOptions, untrusted = "."): Judge {
  const folder = realFolder(directory);
  return new Judge(findCheckout(folder)?.root ?? join(folder, untrusted), options, ({ agent, asked, settled }) =>
    showProgress(settled < asked ? `Asking ${agent}: ${settled} of ${count(asked, "question")} done` : ""),
  );
}

export function tellWithheld(program: string, repo: Repository, files: readonly FileDiff[]): void {
  for (const [reason, group] of groupBy(files, ({ withheld }) => withheld))
    if (reason)
      tell(
        program,
        `only the name was sent of ${someOf(group.map(({ path }) => repo.display(path)))}: ${group.length > 1 ? "each" : "it"} ${reason}`,
      );
}
