import sources from "../../standards/evidence.json" with { type: "json" };
import weights from "../../standards/weights.json" with { type: "json" };

export type EvidenceId = keyof typeof sources;

export interface Evidence {
  id: string;
  title: string;
  url: string;
  /** When the source was last read. */
  date: string;
  grade: string;
  shows: string;
}

export function getEvidence(id: EvidenceId): Evidence {
  return { id, ...sources[id] };
}

export const CONVENTION_NOTICE =
  "This rule is a convention: its only source is another linter's list, so it weighs least.";

/** Of a rule or its check: nothing but another linter's list speaks for it. */
export function isConvention({ evidence }: { evidence: readonly string[] }): boolean {
  return evidence.length > 0 && evidence.every((id) => weights.convention.sources.includes(id));
}
