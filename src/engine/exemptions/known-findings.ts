// Tells new findings from those that a baseline or an earlier commit already has.
import { joinPath } from "../../system/paths.js";
import { groupBy } from "../../text/collections.js";
import { digest } from "../../text/digest.js";
import type { FullFinding } from "../full-report.js";
import type { Finding } from "../types.js";

/** A finding without its position, so that it is the same wherever its line moves. */
export interface KnownFinding {
  rule: string;
  /** From the root; "" when it is about the whole repository. */
  file: string;
  subject: string;
  /** A digest of its line. */
  context: string;
}

export function asKnown(scope: string, { rule, file, repositoryWide, subject, excerpt }: Finding): KnownFinding {
  const context = digest(8, excerpt?.text.trim() ?? "");
  return { rule, file: repositoryWide ? "" : joinPath(scope, file), subject, context };
}

/** Every place that these findings stand for. */
export function listPlaces<Listed extends Finding>(findings: readonly Listed[]): (Listed | Finding)[] {
  return findings.flatMap((finding) => [finding, ...(finding.repeats ?? [])]);
}

/**
 * Each known finding excuses one present one: that on the same text if there is one, else any of its kind.
 * With `mayBeReworded`, a finding that has only its message for a subject is also known by its line alone.
 * A finding with repeats is new if any of its places is.
 */
export function findNewFindings(
  scope: string,
  findings: readonly FullFinding[],
  known: readonly KnownFinding[],
  mayBeReworded = false,
): FullFinding[] {
  const unmatched = new Set(known);
  const places: FullFinding[] = listPlaces(findings);
  const left = new Map(places.map((finding) => [finding, asKnown(scope, finding)]));

  function excuse(fields: (keyof KnownFinding)[], candidates: readonly FullFinding[]): void {
    const toKey = (entry: KnownFinding): string =>
      [entry.rule, entry.file, ...fields.map((key) => entry[key])].join("\0");
    const byKey: Map<string, KnownFinding[]> = groupBy(unmatched, toKey);
    for (const finding of candidates) {
      const own = left.get(finding);
      const match = own && byKey.get(toKey(own))?.shift();
      if (!match) continue;
      unmatched.delete(match);
      left.delete(finding);
    }
  }

  excuse(["subject", "context"], places);
  excuse(["subject"], places);
  if (mayBeReworded)
    excuse(
      ["context"],
      findings.filter(({ lacksSubject }) => lacksSubject),
    );
  return findings.filter((finding) => listPlaces([finding]).some((place) => left.has(place)));
}
