import type { Fix } from "../text/edits.js";
import type { Place } from "../text/source-text.js";

/** Something wrong with an agent's file, in the form that a rule reports. */
export interface Flaw {
  at: Place | string;
  subject: string;
  message: string;
  help?: string;
  fix?: Fix;
  /** Absent for an error. */
  severity?: "warning" | "note";
}

export function didYouMean(name: string | undefined): string | undefined {
  return name && `Did you mean \`${name}\`?`;
}
