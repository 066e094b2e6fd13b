import { instructionFiles } from "../../agents/instructions.js";
import { brokenLimit, markdownTree } from "../../markdown/parse.js";
import { remarkTree } from "../../markdown/remark.js";
import type { Repository } from "../../repo/repository.js";
import { withSecretsMasked } from "../../repo/secrets/credentials.js";
import { joinPath, leavesRoot } from "../../system/paths.js";
import { memoize } from "../../text/collections.js";
import { InputError } from "../../text/errors.js";
import type { Fault } from "../../text/fault.js";
import type { SourceText } from "../../text/source-text.js";
import { SEVERITIES } from "../gates.js";
import { counted, type Rule } from "../rule.js";
import type { CustomRule, RuleReport } from "./types.js";

/** A project's rule gets remark's own tree, with the details that the quick reader leaves out. */
const fullTree = memoize((source: SourceText) =>
  brokenLimit(source) ? markdownTree(source) : remarkTree(source.text),
);

/** A project's own rule. It is not scored, so that scores stay comparable between projects. */
export function customRule(
  {
    name,
    title,
    description = title,
    remedy,
    severity = "error",
  }: Omit<CustomRule, "check"> & { description?: string },
  check: Rule["check"],
): Rule {
  const id = `custom/${name}`;
  return {
    id,
    name: id,
    dimension: null,
    severity,
    ...withSecretsMasked({ title, description, remedy }),
    evidence: [],
    check,
  };
}

/** Plugins are plain JavaScript as often as not, so their types prove nothing. */
export function validCustomRule(given: unknown): CustomRule {
  const rule: Partial<CustomRule> = typeof given === "object" && given !== null ? given : {};
  const needs = Object.entries({
    "a `name` of lower-case words joined by hyphens":
      typeof rule.name === "string" && /^[a-z\d]+(-[a-z\d]+)*$/.test(rule.name),
    "a `title`": typeof rule.title === "string",
    "a `remedy`": typeof rule.remedy === "string",
    "a `check` function": typeof rule.check === "function",
    "a `severity` of error, warning or note": SEVERITIES.includes(rule.severity ?? "error"),
  }).find(([, holds]) => !holds)?.[0];
  if (needs) throw new InputError(`${rule.name ? `the rule "${rule.name}"` : "a rule"} needs ${needs}`);
  return rule as CustomRule;
}

function sourceOf(repo: Repository, file: string): SourceText | undefined {
  const path = joinPath(repo.scope, file);
  return leavesRoot(path) ? undefined : repo.read(path);
}

function faultOf(
  repo: Repository,
  { message, file, line, column = 1, endLine, endColumn, subject, help }: RuleReport,
): Fault {
  if (typeof message !== "string") throw new Error("it reported a finding without a message");
  const fault = { message, subject: subject ?? undefined, help };
  if (file === undefined) return fault;
  const source = line === undefined ? undefined : sourceOf(repo, file);
  if (!source || line === undefined) return { ...fault, at: joinPath(repo.scope, file) };
  const [first, last] = [source.line(line), source.line(endLine ?? line)];
  const start = Math.min(first.start + column - 1, first.end);
  const end = endColumn === undefined ? last.end : Math.min(last.start + endColumn - 1, last.end);
  return { ...fault, at: source.place(start, Math.max(start, end)) };
}

export function codedRule(given: CustomRule): Rule {
  const rule = validCustomRule(given);
  return customRule(rule, async (repo) => {
    const faults: Fault[] = [];
    await rule.check({
      files: repo.scopedFiles.map((path) => repo.display(path)),
      instructionFiles: instructionFiles(repo).map(({ source }) => repo.display(source.path)),
      read: (file) => sourceOf(repo, file)?.text,
      markdown(file) {
        const source = sourceOf(repo, file);
        return source && fullTree(source);
      },
      report(finding) {
        faults.push(faultOf(repo, finding));
      },
    });
    return counted(faults);
  });
}
