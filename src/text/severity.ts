/** Public, as part of a report. */
export type Severity = "error" | "warning" | "note";
