// Works out a set of fixes in memory, checking again after each rule's, until none is left.
import { fixOf } from "../engine/findings.js";
import type { Finding, Report } from "../engine/types.js";
import type { Repository } from "../repo/repository.js";
import type { Edit, Fix } from "../text/edits.js";
import { Draft, Unfit } from "./draft.js";

export interface FixRequest {
  /** Rule ids. */
  rules: readonly string[];
  unsafe: boolean;
  /** Nobody asked for these fixes by name, so one that would lower the score is left. */
  protectsScore: boolean;
}

export interface PlannedFixes {
  draft: Draft;
  /** What the check will say afterwards. */
  report: Report;
  /** How many fixes each rule made. */
  made: Map<string, number>;
  /** Why a rule's fixes were left. */
  left: Map<string, string>;
}

/** A fix can uncover another, but not for ever. */
const MOST_ROUNDS = 8;

export function usableFix(finding: Finding, unsafe: boolean): Fix | undefined {
  const fix = fixOf(finding);
  return fix?.isUnsafe && !unsafe ? undefined : fix;
}

function collide(a: Edit, b: Edit): boolean {
  if (a.kind === "replace" && b.kind === "replace")
    return a.place.source === b.place.source && a.place.start <= b.place.end && b.place.start <= a.place.end;
  return (
    a.kind !== "replace" &&
    b.kind !== "replace" &&
    (a.path === b.path || (a.kind === "move" && b.kind === "move" && a.to === b.to))
  );
}

/** A fix that collides with an earlier one waits for the next round. */
async function compatibleEdits(fixes: Fix[]): Promise<Edit[][]> {
  const taken: Edit[][] = [];
  for (const { edits } of fixes) {
    const own = typeof edits === "function" ? await edits() : edits;
    if (own.length > 0 && !own.some((edit) => taken.some((others) => others.some((other) => collide(edit, other)))))
      taken.push(own);
  }
  return taken;
}

export async function planFixes(
  repo: Repository,
  before: Report,
  check: (repo: Repository) => Promise<Report>,
  request: FixRequest,
): Promise<PlannedFixes> {
  const planned: PlannedFixes = { draft: new Draft(repo), report: before, made: new Map(), left: new Map() };
  const fixesFor = ({ findings }: Report, rule: string): Fix[] =>
    findings.flatMap((finding) => (finding.rule === rule && usableFix(finding, request.unsafe)) || []);

  async function attempt(rule: string): Promise<boolean> {
    const fixes = fixesFor(planned.report, rule);
    const fitting = (await compatibleEdits(fixes)).filter((edits) => {
      try {
        return !!planned.draft.with(edits);
      } catch (error) {
        if (!(error instanceof Unfit)) throw error;
        planned.left.set(rule, error.message);
        return false;
      }
    });
    if (fitting.length === 0) return false;
    const draft = planned.draft.with(fitting.flat());
    const report = await check(draft.repository());
    const identities = (from: Report): string =>
      from.findings
        .flatMap((finding) => (finding.rule === rule && fixOf(finding) ? finding.fingerprint + finding.message : []))
        .join();
    if (identities(report) === identities(planned.report)) {
      planned.left.set(rule, "the change would not mend it");
    } else if (request.protectsScore && (report.score ?? 0) < (planned.report.score ?? 0)) {
      planned.left.set(
        rule,
        `it uncovers faults that lower the score; \`agentlint fix ${rule}\` makes it all the same`,
      );
    } else {
      Object.assign(planned, { draft, report }).made.set(rule, (planned.made.get(rule) ?? 0) + fitting.length);
      planned.left.delete(rule);
      return true;
    }
    return false;
  }

  for (let round = 0, hasProgress = true; hasProgress && round < MOST_ROUNDS; round++) {
    hasProgress = false;
    for (const rule of request.rules) hasProgress = (await attempt(rule)) || hasProgress;
  }
  return planned;
}
