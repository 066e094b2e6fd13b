import sources from "../../standards/evidence.json" with { type: "json" };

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
