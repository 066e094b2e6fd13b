import { maskSecrets } from "../repo/secrets/credentials.js";
import { SEVERITIES } from "./gates.js";
import { computeTotalScore, findWorstSeverity, round, type Scored } from "./scoring.js";
import type { FixPlanItem } from "./types.js";

function isWaitingFor({ rule, outcome }: Scored, fixed: Scored): boolean {
  const isWaiting = outcome.score === 0 && outcome.faults.length === 0;
  return isWaiting && !!fixed.outcome.unblocks?.some((input) => rule.inputs?.includes(input));
}

/** A fault with a range has a help that makes sense only beside its line. */
function chooseAction({ rule, outcome }: Scored): string {
  const [only, ...more] = outcome.faults;
  return maskSecrets((more.length === 0 && typeof only?.at !== "object" && only?.help) || rule.remedy);
}

/** Errors, then warnings, then advice, each with what it would add to the total together with the checks that wait for it. */
export function buildFixPlan(results: readonly Scored[]): FixPlanItem[] {
  const now = computeTotalScore(results) ?? 0;
  return results
    .flatMap((fixed) => {
      const severity = findWorstSeverity(fixed);
      if (!severity || (severity === "note" && (fixed.outcome.score ?? 1) === 1)) return [];
      const after = results.map((other) =>
        other === fixed || isWaitingFor(other, fixed) ? { ...other, outcome: { score: 1, faults: [] } } : other,
      );
      const points = round(Math.max(0, (computeTotalScore(after) ?? 0) - now) * 100, 1);
      return { rule: fixed.rule.id, severity, points, action: chooseAction(fixed) };
    })
    .sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) || b.points - a.points);
}
