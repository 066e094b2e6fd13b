import { SEVERITIES } from "../engine/gates.js";
import { isExtended } from "../engine/rule.js";
import { getRuleWeight } from "../engine/scoring.js";
import type { Finding, Report } from "../engine/types.js";
import { dedupe, groupBy } from "../text/collections.js";
import { count } from "../text/wording.js";

const SHOWN_PER_RULE = { error: 5, warning: 2, note: 0 };

/** The findings of one rule and severity. */
export interface FindingGroup {
  shown: Finding[];
  /** Says what was folded away; empty when nothing was. */
  folded: string;
}

/** The most severe first. Unless `verbose`, without notes and with repeats folded away. */
export function groupFindings({ findings, checks }: Report, verbose: boolean): FindingGroup[] {
  const getOrder = (id: string): number => checks.findIndex((check) => check.id === id);
  const getWeight = ({ rule }: Finding): number => getRuleWeight(checks[getOrder(rule)] ?? { id: rule, evidence: [] });
  // Deep and Session give mostly notes, and the user has asked for them.
  const isAskedFor = ({ rule }: Finding): boolean => isExtended(checks[getOrder(rule)]?.dimension ?? null);
  return [...groupBy(findings, ({ severity, rule }) => `${severity} ${rule}`).values()]
    .filter(([first]) => verbose || first.severity !== "note" || isAskedFor(first))
    .sort(
      ([a], [b]) =>
        SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
        getWeight(b) - getWeight(a) ||
        getOrder(a.rule) - getOrder(b.rule),
    )
    .map((group) => {
      const [{ rule, severity }] = group;
      const most = SHOWN_PER_RULE[isAskedFor(group[0]) ? "error" : severity];
      // Folding one finding away would save no room.
      if (verbose || group.length <= most + 1) return { shown: group, folded: "" };
      const rest = group.slice(most);
      const files = dedupe(rest.map(({ file }) => file));
      return {
        shown: group.slice(0, most),
        folded: `${count(rest.length, `more ${rule} ${severity}`)} in ${files.length === 1 ? files[0] : count(files.length, "file")}`,
      };
    });
}
