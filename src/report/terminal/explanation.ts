import { evidenceFor } from "../../engine/evidence.js";
import type { Example, Rule } from "../../engine/rule.js";
import { dimensionWeight, ruleWeight } from "../../engine/scoring.js";
import { groupBy } from "../../text/collections.js";
import { exampleParts } from "../examples.js";
import { dimensionTitle } from "../project.js";
import { hanging, type Terminal, wrap } from "./text.js";

const READING_WIDTH = 100;

export function groupTitle(dimension: Rule["dimension"]): string {
  return dimension ? `${dimensionTitle(dimension)} (${Math.round(dimensionWeight(dimension) * 100)}%)` : "Unscored";
}

export function ruleFacts(rule: Rule): string {
  return rule.dimension
    ? `${dimensionTitle(rule.dimension)}, weight ${ruleWeight(rule)}, ${rule.severity}`
    : `Unscored, ${rule.severity}`;
}

export function renderRuleList(rules: readonly Rule[], { colors, width }: Terminal): string {
  const groups = [...groupBy(rules, ({ dimension }) => dimension)].map(([dimension, group]) => [
    colors.bold(groupTitle(dimension)),
    ...group.flatMap(({ id, severity, title }) =>
      hanging(`  ${id.padEnd(4)}${colors.dim(severity.padEnd(8))}`, 14, title, width),
    ),
  ]);
  return `${groups.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}

export function renderRule(rule: Rule, { colors, width: available }: Terminal): string {
  const width = Math.min(available, READING_WIDTH);
  const example = (title: string, shown: Example): string[] => [
    colors.bold(title),
    ...exampleParts(shown).flatMap(({ caption, text }) => [
      `  ${colors.dim(caption)}`,
      ...(text?.split("\n").map((line) => `    ${line}`.trimEnd()) ?? []),
    ]),
  ];
  const evidence = rule.evidence
    .map(evidenceFor)
    .flatMap(({ title, grade, url, shows }) => [
      `  ${title} ${colors.dim(`(${grade})`)}`,
      `    ${url}`,
      ...hanging("    ", 4, shows, width, colors.dim),
    ]);
  const sections = [
    [...wrap(`${rule.id} ${rule.name}: ${rule.title}`, width).map(colors.bold), colors.dim(ruleFacts(rule))],
    wrap(rule.description, width),
    [colors.bold("Remedy"), ...hanging("  ", 2, rule.remedy, width)],
    ...(rule.examples ? [example("Reported", rule.examples.bad), example("Fine", rule.examples.good)] : []),
    [colors.bold("Evidence"), ...evidence],
  ];
  return `${sections.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}
