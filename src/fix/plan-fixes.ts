// Works out a set of fixes in memory, checking again after each rule's, until none is left.
import type { FullFinding, FullReport } from "../engine/full-report.js";
import type { Repository } from "../repo/repository.js";
import type { Edit, Fix } from "../text/edits.js";
import { Draft, Unfit } from "./draft.js";
import { resolveEdits } from "./resolve-edits.js";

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
  report: FullReport;
  /** How many fixes each rule made. */
  made: Map<string, number>;
  /** Why a rule's fixes were left. */
  left: Map<string, string>;
}

/** A fix can uncover another, but not for ever. */
const MOST_ROUNDS = 8;

export function getUsableFix({ fix }: FullFinding, unsafe: boolean): Fix | undefined {
  return fix?.isUnsafe && !unsafe ? undefined : fix;
}

function collide(a: Edit, b: Edit): boolean {
  if (a.kind === "replace" && b.kind === "replace") return a.path === b.path && a.start <= b.end && b.start <= a.end;
  return (
    a.kind !== "replace" &&
    b.kind !== "replace" &&
    (a.path === b.path || (a.kind === "move" && b.kind === "move" && a.to === b.to))
  );
}

/** A fix that collides with an earlier one waits for the next round. */
async function pickCompatibleEdits(repo: Repository, fixes: Fix[]): Promise<Edit[][]> {
  const taken: Edit[][] = [];
  for (const fix of fixes) {
    const own = await resolveEdits(repo, fix);
    if (own.length > 0 && !own.some((edit) => taken.some((others) => others.some((other) => collide(edit, other)))))
      taken.push(own);
  }
  return taken;
}

export async function planFixes(
  repo: Repository,
  before: FullReport,
  check: (repo: Repository) => Promise<FullReport>,
  request: FixRequest,
): Promise<PlannedFixes> {
  const planned: PlannedFixes = { draft: new Draft(repo), report: before, made: new Map(), left: new Map() };
  let checked = repo;
  const listFixes = ({ findings }: FullReport, rule: string): Fix[] =>
    findings.flatMap((finding) => (finding.rule === rule && getUsableFix(finding, request.unsafe)) || []);

  async function attempt(rule: string): Promise<boolean> {
    const fixes = listFixes(planned.report, rule);
    const fitting = (await pickCompatibleEdits(checked, fixes)).filter((edits) => {
      try {
        return !!planned.draft.apply(edits);
      } catch (error) {
        if (!(error instanceof Unfit)) throw error;
        planned.left.set(rule, error.message);
        return false;
      }
    });
    if (fitting.length === 0) return false;
    const draft = planned.draft.apply(fitting.flat());
    const drafted = draft.toRepository();
    const report = await check(drafted);
    const listIdentities = (from: FullReport): string =>
      from.findings
        .flatMap((finding) => (finding.rule === rule && finding.fix ? finding.fingerprint + finding.message : []))
        .join();
    if (listIdentities(report) === listIdentities(planned.report)) {
      planned.left.set(rule, "the change would not mend it");
    } else if (request.protectsScore && (report.score ?? 0) < (planned.report.score ?? 0)) {
      planned.left.set(
        rule,
        `it uncovers faults that lower the score; \`agentlint fix ${rule}\` makes it all the same`,
      );
    } else {
      Object.assign(planned, { draft, report }).made.set(rule, (planned.made.get(rule) ?? 0) + fitting.length);
      planned.left.delete(rule);
      checked = drafted;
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
