import type { Fix } from "./edits.js";
import type { Severity } from "./severity.js";
import type { Place } from "./source-text.js";

/** Something wrong, as a rule or a reader states it. The engine makes a `Finding` of it, with positions and masking. */
export interface Fault {
  /** A range, or the path of a whole file. Absent when it is about the repository. */
  at?: Place | string;
  subject: string;
  message: string;
  /** Defaults to the rule's remedy. */
  help?: string;
  /** Defaults to the rule's severity. */
  severity?: Severity;
  fix?: Fix;
  /** An agent's replacement for the range. */
  suggestion?: string;
  /** What a person typed. It is private, so a report has it only on request. */
  quotation?: string;
  /** It informs, and does not count against the score. */
  isAdvisory?: boolean;
}

/** One that is about a range, and not a whole file. */
export type PlacedFault = Fault & { at: Place };
