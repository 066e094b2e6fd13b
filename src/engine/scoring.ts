import weights from "../../standards/weights.json" with { type: "json" };
import { sum } from "../text/collections.js";
import { isConvention } from "./evidence.js";
import { SEVERITIES } from "./gates.js";
import type { Outcome, Rule } from "./rule.js";
import type { Dimension, Report, Severity } from "./types.js";

export const SCORING_VERSION = weights.scoringVersion;
const DIMENSIONS = Object.keys(weights.dimensions) as Dimension[];

export function getDimensionWeight(dimension: Dimension): number {
  return weights.dimensions[dimension];
}

/** 0 for a rule that is not scored. */
export function getRuleWeight(rule: { id: string; evidence: readonly string[] }): number {
  const listed = (weights.checks as Record<string, number>)[rule.id] ?? 0;
  return isConvention(rule) ? Math.min(listed, weights.convention.weight) : listed;
}

export interface Scored {
  rule: Rule;
  outcome: Outcome;
  couldNotRun: boolean;
}

function computeWeightedMean(parts: { value: number | null; weight: number }[]): number | null {
  const present = parts.filter(({ value }) => value !== null);
  const total = sum(present.map(({ weight }) => weight));
  return total === 0 ? null : sum(present.map(({ value, weight }) => (value ?? 0) * weight)) / total;
}

/** The gravest severity among a check's faults. */
export function findWorstSeverity({ rule, outcome }: Scored): Severity | undefined {
  return SEVERITIES.find((severity) => outcome.faults.some((fault) => (fault.severity ?? rule.severity) === severity));
}

/** The share of its dimension that a check takes away. In a mean alone, the passes around a fault would hide it. */
function computeDeduction(result: Scored): number {
  const severity = findWorstSeverity(result);
  if (!severity || (severity !== "error" && isConvention(result.rule))) return 0;
  return weights.deductions[severity] * (1 - (result.outcome.score ?? 1));
}

function computeDimensionScore(results: readonly Scored[], dimension: Dimension): number | null {
  const own = results.filter(({ rule }) => rule.dimension === dimension);
  // The checks that did answer would flatter it.
  if (own.some(({ couldNotRun, outcome }) => couldNotRun && outcome.score === null)) return null;
  const mean = computeWeightedMean(
    own.map(({ rule, outcome }) => ({ value: outcome.score, weight: getRuleWeight(rule) })),
  );
  if (mean === null) return null;
  const capped = Math.min(mean, ...own.map(({ outcome }) => outcome.dimensionCap ?? 1));
  return own.reduce((left, result) => left * (1 - computeDeduction(result)), capped);
}

/** Most checks pass where there is nothing to find fault with, so a few ask for substance. */
function isHollow(results: readonly Scored[]): boolean {
  const probes = results.filter(({ rule, couldNotRun }) => weights.hollow.checks.includes(rule.id) && !couldNotRun);
  // A run that leaves one of them out cannot tell.
  if (probes.length < weights.hollow.checks.length) return false;
  // One that does not apply has found no substance either.
  const scores = probes.map(({ outcome }) => outcome.score ?? 0);
  return scores.filter((score) => score === 0).length > scores.length / 2;
}

/** From 0 to 1. */
export function computeTotalScore(results: readonly Scored[]): number | null {
  const mean = computeWeightedMean(
    DIMENSIONS.map((name) => ({ value: computeDimensionScore(results, name), weight: getDimensionWeight(name) })),
  );
  return mean !== null && isHollow(results) ? mean * weights.hollow.factor : mean;
}

export function round(value: number, decimals: number): number {
  return Math.round(value * 10 ** decimals + 1e-9) / 10 ** decimals;
}

/** Rounds only here, at the end. */
export function computeScores(results: readonly Scored[]): Pick<Report, "score" | "dimensions" | "hollow"> {
  const total = computeTotalScore(results);
  const dimensions = DIMENSIONS.map((name) => {
    const score = computeDimensionScore(results, name);
    return [name, { score: score === null ? null : round(score * 10, 1), weight: getDimensionWeight(name) }];
  });
  return {
    score: total === null ? null : round(total * 100, 0),
    ...(isHollow(results) && { hollow: true }),
    dimensions: Object.fromEntries(dimensions),
  };
}
