import { realpathSync } from "node:fs";
import { dirname } from "node:path";
import { openProject } from "./check.js";
import { runRules } from "./engine/run.js";
import { toPlanFolder } from "./plan/formats/places.js";
import { requireInRepository } from "./plan/store/storage.js";
import type { Project } from "./report/project.js";
import { existsIn, locate, resolveRealFolder } from "./system/folders.js";
import { joinPath, leavesRoot, toPathFrom } from "./system/paths.js";
import { InputError } from "./text/errors.js";

/** Runs the Specs rules on these files, or with none on the plans that `agentlint check` would find. */
export async function lintPlans(folder: string, files: string[]): Promise<Project> {
  const missing = files.find((file) => !existsIn(folder, file));
  if (missing !== undefined) throw new InputError(`${missing}: there is no such file.`);
  const reals = files.map((file) =>
    realpathSync.native(locate(folder, requireInRepository(folder, toPlanFolder(folder, file)))),
  );
  let dir = resolveRealFolder(folder);
  if (reals.some((real) => leavesRoot(toPathFrom(dir, real)))) dir = dirname(reals[0] ?? dir);
  while (reals.some((real) => leavesRoot(toPathFrom(dir, real)))) dir = dirname(dir);

  const { repo: opened, all, levels } = await openProject(folder, { dir });
  const repo =
    files.length > 0
      ? opened.applyPolicy({
          ...opened.policy,
          plans: reals.map((real) => joinPath(opened.scope, toPathFrom(dir, real))),
        })
      : opened;
  const rules = all.filter((rule) => rule.dimension === "specs" && !levels.isOffEverywhere(rule));
  const report = await runRules(repo, rules, { levels, all });
  const [unreadable] = [...repo.unreadable.values()].filter(({ input }) => input === "plans");
  if (unreadable)
    throw new InputError(`${repo.display(unreadable.path)} ${unreadable.cause.reason}. ${unreadable.cause.remedy}`);
  return { path: ".", repo, rules, report };
}
