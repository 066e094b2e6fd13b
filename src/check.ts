import { RULES } from "../rules/index.js";
import type { CheckOptions } from "./engine/check-options.js";
import { buildCodedRule } from "./engine/custom/coded-rules.js";
import { buildPatternRules } from "./engine/custom/pattern-rules.js";
import { readBaseline } from "./engine/exemptions/baseline.js";
import { asKnown, findNewFindings, type KnownFinding, listPlaces } from "./engine/exemptions/known-findings.js";
import { buildLevels, type Levels } from "./engine/exemptions/levels.js";
import type { FullReport } from "./engine/full-report.js";
import { canRun, type Extras, type Rule } from "./engine/rule.js";
import { type RunOptions, runRules } from "./engine/run.js";
import { selectRules } from "./engine/selection.js";
import { buildPolicy, type Config, loadConfig } from "./repo/config.js";
import type { ChangedFile } from "./repo/git/changed-file.js";
import { listChangedFiles } from "./repo/git/changes.js";
import { Repository } from "./repo/repository.js";
import type { Project } from "./report/project.js";
import { readSourceOrRefuse } from "./system/read-text.js";
import { InputError } from "./text/errors.js";

interface Setup {
  repo: Repository;
  /** Ours and the project's own, whether they are to run or not. */
  all: Rule[];
  levels: Levels;
  config: Config;
}

/** Opens `dir` under its configuration. Here and below, the paths in the options are from `folder`. */
export async function openProject(
  folder: string,
  { dir = ".", config: named, customRules = [] }: CheckOptions,
): Promise<Setup> {
  const opened = await Repository.open(folder, dir);
  const config = loadConfig(
    opened,
    named === undefined ? undefined : readSourceOrRefuse(folder, named, "configuration"),
  );
  const all = [...RULES, ...buildPatternRules(config), ...customRules.map(buildCodedRule)];
  const repeated = all.find(({ id }, index) => all.findIndex((other) => other.id === id) < index);
  if (repeated) throw new InputError(`two rules are called ${repeated.id}; rename one`);
  return { repo: opened.applyPolicy(buildPolicy(config)), all, levels: buildLevels(config, all), config };
}

/** Runs every rule that the configuration leaves on, on a project's repository or on a draft of it. */
export function runEnabled({ repo, all, levels }: Setup, state = repo): Promise<FullReport> {
  return runRules(
    state,
    all.filter((rule) => canRun(rule, {}) && !levels.isOffEverywhere(rule)),
    { levels, all },
  );
}

/** Refuses a rule that was asked for by name, and cannot run without its flag. */
export function chooseRules(
  all: Rule[],
  { only, skip }: Pick<CheckOptions, "only" | "skip">,
  extras: Extras = {},
): Rule[] {
  const rules = selectRules(all, only, skip);
  const barred = only && rules.find((rule) => !canRun(rule, extras));
  if (barred) throw new InputError(`${barred.id} runs only with \`agentlint check --${barred.dimension}\``);
  return rules.filter((rule) => canRun(rule, extras));
}

export async function checkProject(
  folder: string,
  options: CheckOptions,
  { onNotice, ...extras }: Extras & Pick<RunOptions, "onNotice" | "signal"> = {},
): Promise<Omit<Project, "path"> & { levels: Levels }> {
  const { changed, base, baseline } = options;
  if (base !== undefined && !changed) throw new InputError("--base needs --changed");
  const { repo, all, levels } = await openProject(folder, options);
  const rules = chooseRules(all, options, extras).filter((rule) => !levels.isOffEverywhere(rule));
  if (rules.length === 0) throw new InputError("the configuration turns off every rule that was chosen");
  const known = baseline === undefined ? undefined : readBaseline(folder, baseline);
  const changes = changed ? await listChangedFiles(repo, base) : undefined;
  repo.removed.push(
    ...(changes ?? []).flatMap(({ path, before, isDeleted }) =>
      before && (isDeleted || before.path !== path) ? before.path : [],
    ),
  );

  const run = { levels, all, ...extras };
  let report = await runRules(repo, rules, { ...run, onNotice });
  if (changes)
    report = omitKnown(repo, report, "unchanged", await findFindingsBefore(repo, rules, run, report, changes));
  if (known) report = omitKnown(repo, report, "baseline", known);
  return { repo, rules, report, levels };
}

/** The findings that the same rules have with the change undone. */
async function findFindingsBefore(
  repo: Repository,
  rules: Rule[],
  run: RunOptions,
  report: FullReport,
  changes: ChangedFile[],
): Promise<KnownFinding[]> {
  const earlier = changes.length > 0 ? await runRules(await repo.undoChanges(changes), rules, run) : report;
  const renamed = new Map(changes.map(({ path, before }) => [before?.path, path]));
  return listPlaces(earlier.findings)
    .map((finding) => asKnown(repo.scope, finding))
    .map((entry) => ({ ...entry, file: renamed.get(entry.file) ?? entry.file }));
}

function omitKnown(
  repo: Repository,
  report: FullReport,
  why: "baseline" | "unchanged",
  known: KnownFinding[],
): FullReport {
  const findings = findNewFindings(repo.scope, report.findings, known, why === "baseline");
  return { ...report, findings, omitted: { ...report.omitted, [why]: report.findings.length - findings.length } };
}
