// A report beside an earlier one.
import { parseAgainst } from "../data/schema.js";
import { asKnown, findNewFindings, listPlaces } from "../engine/exemptions/known-findings.js";
import type { Report } from "../engine/types.js";
import { readSourceOrRefuse } from "../system/read-text.js";
import { InputError } from "../text/errors.js";
import { count } from "../text/wording.js";

/** The reports of a saved `--format json`, by project. One folder's is under ".". */
export function readEarlier(folder: string, path: string): Map<string, Report> {
  const source = readSourceOrRefuse(folder, path, "report");
  try {
    const { value } = parseAgainst<Report | { projects: (Report & { path: string })[] }>(source, "report");
    return new Map("projects" in value ? value.projects.map((report) => [report.path, report]) : [[".", value]]);
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`--before needs the output of --format json. ${error.message}`)
      : error;
  }
}

export function describeComparison(before: Report, after: Report): string {
  const countUnshared = (own: Report, other: Report): number =>
    findNewFindings(
      "",
      own.findings,
      listPlaces(other.findings).map((finding) => asKnown("", finding)),
    ).length;
  const caveat =
    before.scoringVersion === after.scoringVersion
      ? ""
      : " The scoring has changed since, so the scores are not strictly comparable.";
  return `Before: ${before.score ?? "n/a"}, after: ${after.score ?? "n/a"}. ${count(countUnshared(before, after), "finding")} gone, ${countUnshared(after, before)} new.${caveat}`;
}
