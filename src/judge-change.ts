// Judges a change against the project's markdown checks, each of which is a rule for one run.
import { openProject } from "./check.js";
import { buildLevels } from "./engine/exemptions/levels.js";
import { type Outcome, type Rule, skipCheck } from "./engine/rule.js";
import { runRules } from "./engine/run.js";
import { selectRules } from "./engine/selection.js";
import { diffChanges } from "./judge/diff.js";
import type { Judge } from "./judge/judge.js";
import { buildChange, type Change, reviewChange, type Violation } from "./judge/review-change.js";
import { getBody, getFrontMatterValue, readFrontMatterData } from "./markdown/front-matter.js";
import { listMarkdownChecks } from "./plan/lint/plan-files.js";
import { listChangedFiles } from "./repo/git/changes.js";
import type { Repository } from "./repo/repository.js";
import { maskSecrets } from "./repo/secrets/credentials.js";
import type { Project } from "./report/project.js";
import { getName, isWithin } from "./system/paths.js";
import { InputError, Unavailable, Unreadable } from "./text/errors.js";
import type { Fault } from "./text/fault.js";
import type { SourceText } from "./text/source-text.js";
import { joinParagraphs, toKebabCase, toOneLine } from "./text/wording.js";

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
function readField({ source }: CheckFile, key: string): string | undefined {
  if (source instanceof Unreadable) return undefined;
  const data = readFrontMatterData(source);
  const value = data instanceof Unreadable ? getFrontMatterValue(source, key) : data?.get(key)?.scalar;
  return toOneLine(String(value ?? "")) || undefined;
}

async function judgeCheck(
  repo: Repository,
  file: CheckFile,
  judge: Judge,
  change: Change,
  context?: string,
): Promise<Outcome> {
  const { path, source } = file;
  if (source instanceof Unreadable) throw new Unavailable(`${path} ${source.reason}`);
  const body = getBody(source).trim();
  if (body === "") throw new Unavailable(`${path} has no prompt below its front matter`);
  if (change.parts.length === 0) return skipCheck("Nothing has changed.");
  const standard = joinParagraphs(readField(file, "description"), body, context);
  const { pass, reason, violations } = await reviewChange(repo, judge, change, {
    standard,
    model: readField(file, "model"),
  });
  const faults = (pass || violations.length > 0 ? violations : [{ reason } as Violation]).map(
    ({ at, reason: message, replacement }): Fault => ({
      at,
      subject: typeof at === "object" ? toOneLine(at.source.slice(at)) : path,
      message: message || reason,
      suggestion: replacement,
    }),
  );
  return { score: Number(pass), faults, measured: pass, reference: true, detail: reason };
}

function buildRules(files: CheckFile[], check: (file: CheckFile) => Promise<Outcome>): Rule[] {
  const taken = new Set<string>();
  return files.map((file) => {
    const stem = getName(file.path).replace(/\.\w+$/, "");
    const name = `judge/${toKebabCase(readField(file, "name") ?? "") || toKebabCase(stem) || "check"}`;
    let id = name;
    for (let number = 2; taken.has(id); number++) id = `${name}-${number}`;
    taken.add(id);
    const title = maskSecrets(readField(file, "description") ?? readField(file, "name") ?? stem);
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
    listMarkdownChecks(repo).map((path) => ({ path: repo.display(path), source: repo.disk.read(path) }));
  if (files.length === 0)
    throw new InputError(
      "there is no check: write one in .checks/, .agents/checks/ or .continue/checks/, or name a file",
    );
  const changes = (await listChangedFiles(repo, options.base)).filter(({ path }) => isWithin(path, repo.scope));
  const change = buildChange(await diffChanges(repo, changes));
  const all = buildRules(files, (file) => judgeCheck(repo, file, judge, change, options.context));
  const levels = buildLevels(config, [...others, ...all]);
  const addPrefix = (ids?: string[]): string[] | undefined => ids?.map((id) => id.replace(/^(judge\/)?/, "judge/"));
  const rules = selectRules(all, addPrefix(options.only), addPrefix(options.skip)).filter(
    (rule) => !levels.isOffEverywhere(rule),
  );
  if (rules.length === 0) throw new InputError("the configuration turns off every check that was chosen");
  return { project: { path: ".", repo, rules, report: await runRules(repo, rules, { levels, all }) }, change };
}
