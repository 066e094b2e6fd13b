import { listInstructionFiles } from "../../agents/instructions.js";
import { findBrokenLimit, parseMarkdown } from "../../markdown/parse.js";
import { parseWithRemark } from "../../markdown/remark.js";
import type { Repository } from "../../repo/repository.js";
import { maskSecretsIn } from "../../repo/secrets/credentials.js";
import { joinPath, leavesRoot } from "../../system/paths.js";
import { memoize } from "../../text/collections.js";
import { InputError } from "../../text/errors.js";
import type { Fault } from "../../text/fault.js";
import type { SourceText } from "../../text/source-text.js";
import { SEVERITIES } from "../gates.js";
import { type Rule, scoreFaults } from "../rule.js";
import type { CustomRule, RuleReport } from "./types.js";

/** A project's rule gets remark's own tree, with the details that the quick reader leaves out. */
const buildFullTree = memoize((source: SourceText) =>
  findBrokenLimit(source) ? parseMarkdown(source) : parseWithRemark(source.text),
);

/** A project's own rule. It is not scored, so that scores stay comparable between projects. */
export function buildCustomRule(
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
    ...maskSecretsIn({ title, description, remedy }),
    evidence: [],
    check,
  };
}

/** Plugins are plain JavaScript as often as not, so their types prove nothing. */
export function validateCustomRule(given: unknown): CustomRule {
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

function readSource(repo: Repository, file: string): SourceText | undefined {
  const path = joinPath(repo.scope, file);
  return leavesRoot(path) ? undefined : repo.read(path);
}

function toFault(
  repo: Repository,
  { message, file, line, column = 1, endLine, endColumn, subject, help }: RuleReport,
): Fault {
  if (typeof message !== "string") throw new Error("it reported a finding without a message");
  const fault = { message, subject: subject ?? undefined, help };
  if (file === undefined) return fault;
  const source = line === undefined ? undefined : readSource(repo, file);
  if (!source || line === undefined) return { ...fault, at: joinPath(repo.scope, file) };
  const [first, last] = [source.line(line), source.line(endLine ?? line)];
  const start = Math.min(first.start + column - 1, first.end);
  const end = endColumn === undefined ? last.end : Math.min(last.start + endColumn - 1, last.end);
  return { ...fault, at: source.place(start, Math.max(start, end)) };
}

export function buildCodedRule(given: CustomRule): Rule {
  const rule = validateCustomRule(given);
  return buildCustomRule(rule, async (repo) => {
    const faults: Fault[] = [];
    await rule.check({
      files: repo.scopedFiles.map((path) => repo.display(path)),
      instructionFiles: listInstructionFiles(repo).map(({ source }) => repo.display(source.path)),
      read: (file) => readSource(repo, file)?.text,
      markdown(file) {
        const source = readSource(repo, file);
        return source && buildFullTree(source);
      },
      report(finding) {
        faults.push(toFault(repo, finding));
      },
    });
    return scoreFaults(faults);
  });
}
