// Judges a change against the project's markdown checks, each of which is a rule for one run.
import { openProject } from "./check.js";
import { levelsOf } from "./engine/levels.js";
import { notApplicable, type Outcome, type Rule } from "./engine/rule.js";
import { runRules } from "./engine/run.js";
import { selectRules } from "./engine/selection.js";
import { diffOf } from "./judge/diff.js";
import type { Judge } from "./judge/judge.js";
import { type Change, changeOf, reviewChange, type Violation } from "./judge/review-change.js";
import { bodyOf, frontMatterData, frontMatterValue } from "./markdown/front-matter.js";
import { markdownChecks } from "./plan/lint/plan-files.js";
import { changedFiles } from "./repo/git/changes.js";
import type { Repository } from "./repo/repository.js";
import { maskSecrets } from "./repo/secrets/credentials.js";
import type { Project } from "./report/project.js";
import { isWithin, nameOf } from "./system/paths.js";
import { InputError, Unavailable, Unreadable } from "./text/errors.js";
import type { Fault } from "./text/fault.js";
import type { SourceText } from "./text/source-text.js";
import { kebab, oneLine, paragraphs } from "./text/wording.js";

export interface ChangeOptions {
  dir?: string;
  config?: string;
  base?: string;
  only?: string[];
  skip?: string[];
  /** In place of the project's own. */
  checks?: SourceText[];
  /** Told to the agent with each check. */
  context?: string;
}

interface CheckFile {
  path: string;
  source: SourceText | Unreadable;
}

/** Front matter that is not valid YAML, often for a colon in the description, is read line by line. */
function fieldOf({ source }: CheckFile, key: string): string | undefined {
  if (source instanceof Unreadable) return undefined;
  const data = frontMatterData(source);
  const value = data instanceof Unreadable ? frontMatterValue(source, key) : data?.get(key)?.scalar;
  return oneLine(String(value ?? "")) || undefined;
}

async function outcomeOf(
  repo: Repository,
  file: CheckFile,
  judge: Judge,
  change: Change,
  context?: string,
): Promise<Outcome> {
  const { path, source } = file;
  if (source instanceof Unreadable) throw new Unavailable(`${path} ${source.reason}`);
  const body = bodyOf(source).trim();
  if (body === "") throw new Unavailable(`${path} has no prompt below its front matter`);
  if (change.parts.length === 0) return notApplicable("Nothing has changed.");
  const standard = paragraphs(fieldOf(file, "description"), body, context);
  const { pass, reason, violations } = await reviewChange(repo, judge, change, {
    standard,
    model: fieldOf(file, "model"),
  });
  const faults = (pass || violations.length > 0 ? violations : [{ reason } as Violation]).map(
    ({ at, reason: message, replacement }): Fault => ({
      at,
      subject: typeof at === "object" ? oneLine(at.source.slice(at)) : path,
      message: message || reason,
      suggestion: replacement,
    }),
  );
  return { score: Number(pass), faults, measured: pass, reference: true, detail: reason };
}

function rulesOf(files: CheckFile[], check: (file: CheckFile) => Promise<Outcome>): Rule[] {
  const taken = new Set<string>();
  return files.map((file) => {
    const stem = nameOf(file.path).replace(/\.\w+$/, "");
    const name = `judge/${kebab(fieldOf(file, "name") ?? "") || kebab(stem) || "check"}`;
    let id = name;
    for (let number = 2; taken.has(id); number++) id = `${name}-${number}`;
    taken.add(id);
    const title = maskSecrets(fieldOf(file, "description") ?? fieldOf(file, "name") ?? stem);
    return {
      id,
      name: id,
      dimension: null,
      severity: "error",
      title,
      description: title,
      remedy: `Meet the standard in ${file.path}.`,
      evidence: [],
      isOnlySilencedByName: true,
      check: () => check(file),
    };
  });
}

export async function judgeChange(
  folder: string,
  options: ChangeOptions,
  judge: Judge,
): Promise<{ project: Project; change: Change }> {
  const { repo, config, all: others } = await openProject(folder, options);
  const files =
    options.checks?.map((source) => ({ path: source.path, source })) ??
    markdownChecks(repo).map((path) => ({ path: repo.display(path), source: repo.disk.read(path) }));
  if (files.length === 0)
    throw new InputError(
      "there is no check: write one in .checks/, .agents/checks/ or .continue/checks/, or name a file",
    );
  const changes = (await changedFiles(repo, options.base)).filter(({ path }) => isWithin(path, repo.scope));
  const change = changeOf(await diffOf(repo, changes));
  const all = rulesOf(files, (file) => outcomeOf(repo, file, judge, change, options.context));
  const levels = levelsOf(config, [...others, ...all]);
  const withPrefix = (ids?: string[]): string[] | undefined => ids?.map((id) => id.replace(/^(judge\/)?/, "judge/"));
  const rules = selectRules(all, withPrefix(options.only), withPrefix(options.skip)).filter(
    (rule) => !levels.isOffEverywhere(rule),
  );
  if (rules.length === 0) throw new InputError("the configuration turns off every check that was chosen");
  return { project: { path: ".", repo, rules, report: await runRules(repo, rules, { levels, all }) }, change };
}
