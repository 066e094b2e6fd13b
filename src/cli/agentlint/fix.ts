import { chooseRules, openProject, runEnabled } from "../../check.js";
import type { FullReport } from "../../engine/full-report.js";
import { getUsableFix, type PlannedFixes, planFixes } from "../../fix/plan-fixes.js";
import type { Repository } from "../../repo/repository.js";
import { renderDiff } from "../../report/terminal/diff.js";
import { renderFindingLines } from "../../report/terminal/finding.js";
import { detectTerminal, type Terminal, wrapHanging } from "../../report/terminal/text.js";
import { groupBy } from "../../text/collections.js";
import { InputError } from "../../text/errors.js";
import { count, formatList, shorten } from "../../text/wording.js";
import { parseCommaList } from "../flag-values.js";
import { WORKING_FOLDER } from "../working-folder.js";

interface FixFlags {
  projectDir?: string;
  config?: string;
  dryRun?: boolean;
  yes?: boolean;
  unsafe?: boolean;
}

const MOST_STEPS_SHOWN = 20;

export function renderScoreLine(before: FullReport, after: FullReport, isDryRun = false): string {
  return `Score: ${before.score ?? "n/a"} → ${after.score ?? "n/a"}${isDryRun ? " (dry run; nothing was written)" : ""}`;
}

async function askForRules(report: FullReport, unsafe: boolean, { width }: Terminal): Promise<string[]> {
  const fixable = groupBy(
    report.findings.filter((finding) => getUsableFix(finding, unsafe)),
    ({ rule }) => rule,
  );
  if (fixable.size === 0) return [];
  if (!process.stdin.isTTY || !process.stderr.isTTY)
    throw new InputError(`name the rules to fix (${[...fixable.keys()].join(",")}), or give --yes for all safe fixes`);
  const getPoints = (rule: string): number => report.fixPlan.find((item) => item.rule === rule)?.points ?? 0;
  const choices = [...fixable]
    .sort(([a], [b]) => getPoints(b) - getPoints(a))
    .map(([rule, [first, ...more]]): [string, string] => [
      rule,
      `${`+${getPoints(rule).toFixed(1)}`.padStart(5)}  ${rule.padEnd(4)} ${shorten(first.message, Math.min(width, 100) - 28)}${more.length > 0 ? ` (+${more.length})` : ""}`,
    ]);
  const { Prompter } = await import("../../wizard/prompter.js");
  return new Prompter({ input: process.stdin, output: process.stderr }).chooseMany("Which fixes?", choices);
}

/** What is left to do for the rules that were named. */
function renderStepLines(rules: string[], { report, made, left }: PlannedFixes, terminal: Terminal): string[] {
  return rules.flatMap((rule) => {
    const findings = report.findings.filter((finding) => finding.rule === rule);
    const detail = report.checks.find(({ id }) => id === rule)?.detail ?? "The configuration turns it off.";
    if (findings.length === 0)
      return made.has(rule) ? [] : wrapHanging("", 0, `${rule}: nothing to fix. ${detail}`, terminal.width);
    const how = left.has(rule)
      ? "to do by hand"
      : findings.some((finding) => finding.fix?.isUnsafe)
        ? "--unsafe can make a fix, or do it by hand"
        : "no automatic fix; do this by hand";
    const more = findings.length - MOST_STEPS_SHOWN;
    return [
      terminal.colors.bold(`${rule}: ${how}`),
      ...findings.slice(0, MOST_STEPS_SHOWN).flatMap((finding) => [...renderFindingLines(finding, terminal, true), ""]),
      ...(more > 0 ? [`… and ${more} more; \`agentlint check --only ${rule} --verbose\` lists them`] : []),
    ];
  });
}

export async function runFix(
  ids: string[],
  { projectDir: dir, config, dryRun, yes, unsafe = false }: FixFlags,
): Promise<void> {
  const project = await openProject(WORKING_FOLDER, { dir, config });
  const { repo, all } = project;
  const named =
    ids.length > 0 ? chooseRules(all, { only: parseCommaList(ids.join(",")) }).map(({ id }) => id) : undefined;
  const check = (state: Repository): Promise<FullReport> => runEnabled(project, state);
  const terminal = detectTerminal(process.stdout);
  const before = await check(repo);
  const takesAll = !named && (yes || (dryRun && !process.stdin.isTTY));
  const rules = named ?? (takesAll ? all.map(({ id }) => id) : await askForRules(before, unsafe, terminal));
  const planned = await planFixes(repo, before, check, { rules, unsafe, protectsScore: !!takesAll });
  const { draft, made, left } = planned;

  process.stdout.write(renderDiff(repo, draft, terminal));
  const writes = !dryRun && made.size > 0;
  if (writes) draft.write();
  const after = writes ? await check((await openProject(WORKING_FOLDER, { dir, config })).repo) : planned.report;
  const needUnsafe =
    named || unsafe
      ? []
      : [...new Set(after.findings.flatMap((finding) => (finding.fix?.isUnsafe ? finding.rule : [])))];
  const lines = [
    ...renderStepLines(named ?? [], { ...planned, report: after }, terminal),
    ...[...left].flatMap(([rule, why]) => wrapHanging("", 0, `${rule} was left: ${why}.`, terminal.width)),
    ...(made.size > 0
      ? [
          `${dryRun ? "Would fix" : "Fixed"} ${formatList([...made].map(([rule, amount]) => (amount > 1 ? `${rule} (${amount})` : rule)))} in ${count([...draft.files.values()].filter(Boolean).length, "file")}.`,
        ]
      : named
        ? []
        : ["Nothing was fixed."]),
    ...(needUnsafe.length > 0 ? [`--unsafe has more fixes, for ${formatList(needUnsafe)}.`] : []),
    terminal.colors.bold(made.size > 0 ? renderScoreLine(before, after, dryRun) : `Score: ${before.score ?? "n/a"}`),
  ];
  process.stdout.write(`${lines.join("\n")}\n`);
}
