import { join } from "node:path";
import type { SessionOptions } from "../../agents/sessions/history.js";
import { checkProject } from "../../check.js";
import type { CheckOptions } from "../../engine/check-options.js";
import { updateBaseline } from "../../engine/exemptions/baseline.js";
import { type Gates, listGateFailures } from "../../engine/gates.js";
import type { Extras, Rule } from "../../engine/rule.js";
import type { JudgeOptions } from "../../judge/judge.js";
import { findRepositories, SEARCH_DEPTH } from "../../repo/git/find-repositories.js";
import { describeNoGit, isGitFailure } from "../../repo/git/no-git.js";
import { readEarlier } from "../../report/comparison.js";
import type { Project } from "../../report/project.js";
import { locate, resolveRealFolder } from "../../system/folders.js";
import { groupBy } from "../../text/collections.js";
import { InputError } from "../../text/errors.js";
import { count } from "../../text/wording.js";
import { AGENT_FLAGS, refuseIdleFlags } from "../judge-flags.js";
import { showProgress } from "../progress.js";
import { emitReport, type OutputFlags, tellFailedChecks, validateOutput } from "../report-output.js";
import { EXIT, tell } from "../run-program.js";
import { WORKING_FOLDER } from "../working-folder.js";
import { loadPlugins } from "./plugins.js";

interface CheckFlags
  extends OutputFlags,
    Gates,
    JudgeOptions,
    SessionOptions,
    Omit<CheckOptions, "dir" | "customRules"> {
  deep?: boolean;
  session?: boolean;
  before?: string;
  plugin?: string[];
  updateBaseline?: boolean;
  projectDir?: string;
  all?: boolean;
  projectsRoot?: string;
  verbose?: boolean;
}

export async function runCheck(argument: string | undefined, given: CheckFlags): Promise<void> {
  const flags = { ...given, sessionRoot: given.sessionRoot && locate(WORKING_FOLDER, given.sessionRoot) };
  validateOutput(flags);
  if (!flags.deep) refuseIdleFlags(flags, AGENT_FLAGS, "--deep");
  if (!flags.session) refuseIdleFlags(flags, ["sessionRoot", "maxSessions", "includeRawSnippets"], "--session");
  const folder = chooseFolder(argument, flags);
  const isMany = flags.all === true;
  if (isMany && flags.baseline !== undefined)
    throw new InputError("a baseline belongs to one repository, so --all cannot take one");
  const earlier = flags.before === undefined ? undefined : readEarlier(WORKING_FOLDER, flags.before);
  const options = { ...flags, dir: folder, customRules: await loadPlugins(flags.plugin ?? []) };
  if (flags.updateBaseline) options.baseline = await writeBaseline(options, await prepareExtras(folder, flags));
  const notices: [string, Rule, string][] = [];
  const checkOne = async (path: string): Promise<Project> => {
    const dir = isMany ? join(folder, path) : folder;
    const onNotice = (rule: Rule, notice: string): void => void notices.push([path, rule, notice]);
    return {
      path,
      ...(await checkProject(WORKING_FOLDER, { ...options, dir }, { ...(await prepareExtras(dir, flags)), onNotice })),
    };
  };
  const projects = isMany ? await checkAll(folder, checkOne) : [await checkOne(".")];
  emitReport(
    "agentlint",
    {
      projects: projects.map((project) => ({ ...project, before: earlier?.get(project.path) })),
      isMany,
      verbose: flags.verbose === true,
    },
    flags,
  );

  for (const { path, repo, report } of projects) {
    const about = isMany ? `${path}: ` : "";
    if (repo.noGit && isGitFailure(repo.noGit))
      tell("agentlint", `${about}${describeNoGit(repo.noGit)}, so the checks on history did not run`);
    const own = notices.filter(([project]) => project === path);
    for (const [notice, group] of groupBy(own, ([, , text]) => text))
      tell("agentlint", `${about}${group.map(([, { id }]) => id).join(", ")}: ${notice}`);
    tellFailedChecks(report, about);
    for (const failure of listGateFailures(report, flags)) {
      tell("agentlint", `${about}gate failed: ${failure}`);
      process.exitCode = EXIT.gateFailed;
    }
  }
}

async function prepareExtras(dir: string, flags: CheckFlags): Promise<Extras> {
  return {
    judge: flags.deep ? (await import("../start-judge.js")).startJudge(dir, flags) : undefined,
    sessions: flags.session ? flags : undefined,
  };
}

async function writeBaseline(options: CheckOptions, extras: Extras): Promise<string> {
  const path = options.baseline;
  if (path === undefined) throw new InputError("--update-baseline needs --baseline FILE, to know where to write");
  const { repo, report } = await checkProject(WORKING_FOLDER, { ...options, baseline: undefined }, extras);
  updateBaseline(WORKING_FOLDER, path, repo.scope, report);
  tell("agentlint", `recorded ${count(report.findings.length, "finding")} in ${path}`);
  return path;
}

function chooseFolder(argument: string | undefined, { all, projectDir, projectsRoot }: CheckFlags): string {
  if (all && projectDir !== undefined) throw new InputError("--all takes --projects-root, not --project-dir");
  if (!all && projectsRoot !== undefined) throw new InputError("--projects-root needs --all");
  const flagged = projectDir ?? projectsRoot;
  if (argument !== undefined && flagged !== undefined)
    throw new InputError(`give one folder, not both ${argument} and ${flagged}`);
  return argument ?? flagged ?? ".";
}

async function checkAll(root: string, checkOne: (path: string) => Promise<Project>): Promise<Project[]> {
  const paths = findRepositories(resolveRealFolder(WORKING_FOLDER, root));
  if (paths.length === 0) throw new InputError(`no git repository was found within ${SEARCH_DEPTH} levels of ${root}`);
  const projects: Project[] = [];
  try {
    for (const [index, path] of paths.entries()) {
      showProgress(`Checking ${index + 1} of ${paths.length}: ${path}`);
      projects.push(await checkOne(path));
    }
  } finally {
    showProgress("");
  }
  return projects;
}
