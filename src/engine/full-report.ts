// A report as the engine makes it. Its findings carry plain data that is not public.
import type { Fix } from "../text/edits.js";
import type { Finding, Report } from "./types.js";

export interface FullFinding extends Finding {
  /** Its rule named no subject, so `subject` is its message, which a later version may reword. */
  lacksSubject?: boolean;
  fix?: Fix;
  /** What a person typed. It is private, so a report shows it only on request. */
  quotation?: string;
}

/** What a rule saw and left alone. */
export type Excuse = Pick<Finding, "rule" | "file" | "line" | "subject"> & { reason: string };

export interface FullReport extends Report {
  findings: FullFinding[];
  excuses?: Excuse[];
}

/** For JSON and the library. A fix can hold a whole file, secrets and all. */
export function toPublicReport({ excuses, ...report }: FullReport): Report {
  return { ...report, findings: report.findings.map(({ lacksSubject, fix, quotation, ...finding }) => finding) };
}

export function appendQuotations(report: FullReport): FullReport {
  const quote = (finding: FullFinding): FullFinding =>
    finding.quotation ? { ...finding, message: `${finding.message} "${finding.quotation}"` } : finding;
  return { ...report, findings: report.findings.map(quote) };
}
