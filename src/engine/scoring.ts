import weights from "../../standards/weights.json" with { type: "json" };
import { maskSecrets } from "../repo/secrets/credentials.js";
import { sum } from "../text/collections.js";
import type { Outcome, Rule } from "./rule.js";
import type { Dimension, FixPlanItem, Report } from "./types.js";

export const SCORING_VERSION = weights.scoringVersion;
const DIMENSIONS = Object.keys(weights.dimensions) as Dimension[];

export function getDimensionWeight(dimension: Dimension): number {
  return weights.dimensions[dimension];
}

/** 0 for a rule that is not scored. */
export function getRuleWeight({ id }: Pick<Rule, "id">): number {
  return (weights.checks as Record<string, number>)[id] ?? 0;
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

function computeDimensionScore(results: readonly Scored[], dimension: Dimension): number | null {
  const own = results.filter(({ rule }) => rule.dimension === dimension);
  // The checks that did answer would flatter it.
  if (own.some(({ couldNotRun, outcome }) => couldNotRun && outcome.score === null)) return null;
  const mean = computeWeightedMean(
    own.map(({ rule, outcome }) => ({ value: outcome.score, weight: getRuleWeight(rule) })),
  );
  return mean === null ? null : Math.min(mean, ...own.map(({ outcome }) => outcome.dimensionCap ?? 1));
}

function computeTotalScore(results: readonly Scored[]): number | null {
  return computeWeightedMean(
    DIMENSIONS.map((name) => ({ value: computeDimensionScore(results, name), weight: getDimensionWeight(name) })),
  );
}

export function round(value: number, decimals: number): number {
  return Math.round(value * 10 ** decimals + 1e-9) / 10 ** decimals;
}

/** Rounds only here, at the end. */
export function computeScores(results: readonly Scored[]): Pick<Report, "score" | "dimensions"> {
  const total = computeTotalScore(results);
  const dimensions = DIMENSIONS.map((name) => {
    const score = computeDimensionScore(results, name);
    return [name, { score: score === null ? null : round(score * 10, 1), weight: getDimensionWeight(name) }];
  });
  return { score: total === null ? null : round(total * 100, 0), dimensions: Object.fromEntries(dimensions) };
}

/** What each failing check would add to the total, together with the checks that only wait for it. */
export function fixPlan(results: readonly Scored[]): FixPlanItem[] {
  const now = computeTotalScore(results) ?? 0;
  const isWaiting = ({ outcome }: Scored): boolean => outcome.score === 0 && outcome.faults.length === 0;
  const unblocks = (fixed: Scored, other: Scored): boolean =>
    isWaiting(other) && !!fixed.outcome.unblocks?.some((input) => other.rule.inputs?.includes(input));

  return results
    .filter(({ outcome }) => outcome.faults.length > 0 && outcome.score !== null && outcome.score < 1)
    .map((fixed) => {
      const after = results.map((other) =>
        other === fixed || unblocks(fixed, other) ? { ...other, outcome: { score: 1, faults: [] } } : other,
      );
      const [only, ...more] = fixed.outcome.faults;
      const action = maskSecrets(
        (more.length === 0 && typeof only?.at !== "object" && only?.help) || fixed.rule.remedy,
      );
      return { rule: fixed.rule.id, points: round(((computeTotalScore(after) ?? 0) - now) * 100, 1), action };
    })
    .sort((a, b) => b.points - a.points);
}
