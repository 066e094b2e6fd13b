// Which absent paths are dead, and how far that is proved.
import { hasKnownExtension } from "../../repo/files/file-roles.js";
import type { Commit } from "../../repo/git/history.js";
import { findCommitted, findDeletions } from "../../repo/git/history.js";
import { findWritingTime } from "../../repo/git/line-ages.js";
import { findNewPlaces } from "../../repo/git/renames.js";
import type { Repository } from "../../repo/repository.js";
import { joinPath, leavesRoot } from "../../system/paths.js";
import { dedupe } from "../../text/collections.js";
import type { PathReference } from "./path-verdicts.js";

export interface DeadPath extends PathReference {
  path: string;
  /** A link or history shows it. Otherwise it rests on the wording. */
  isProved: boolean;
  reason: string;
  /** The commit that removed it, and where it went. */
  commit?: string;
  movedTo?: string;
}

/** Each path makes git's walk slower. Beyond these, a path is judged by its wording alone. */
const MOST_PATHS_TRACED = 1000;

function listCandidates({ verdict }: PathReference): string[] {
  return verdict.state === "doubtful" ? verdict.candidates : verdict.state === "missing" ? [verdict.path] : [];
}

/** The change under review has deleted or moved a path that holds the written one. */
function isJustRemoved(repo: Repository, { mention }: PathReference): boolean {
  return repo.removed.some((removed) => `/${removed}/`.includes(`/${joinPath(mention.text)}/`));
}

async function judgeByHistory(
  repo: Repository,
  reference: PathReference,
  deletions: Map<string, Commit>,
  committed: Set<string>,
): Promise<DeadPath | undefined> {
  const { mention, verdict } = reference;
  const candidates = listCandidates(reference);
  const path = candidates.find((candidate) => deletions.has(candidate)) ?? candidates[0];
  if (path === undefined) return undefined;
  const commit = deletions.get(path);
  const dead = { ...reference, path, commit: commit?.hash };
  const isMissing = verdict.state === "missing";
  if (isMissing && mention.form === "link") return { ...dead, isProved: true, reason: verdict.reason };
  if (isJustRemoved(repo, reference) || (!commit && committed.has(path)))
    return { ...dead, isProved: true, reason: "deleted-in-working-tree" };
  if (!commit) return isMissing ? { ...dead, isProved: false, reason: verdict.reason } : undefined;
  // Someone who wrote a bare name after its file was gone may well have meant another.
  // So may a guide for any project that names a folder, such as `tests/integration/`.
  const isGeneric = verdict.reason === "reusable-guide" && !hasKnownExtension(mention.text);
  const isSpecific = joinPath(mention.text).includes("/") && !isGeneric;
  const isMeant = isMissing || isSpecific || (await findWritingTime(repo, mention)) <= commit.time * 1000;
  return isMeant ? { ...dead, isProved: true, reason: "deleted-in-history" } : undefined;
}

export async function findDeadPaths(repo: Repository, references: readonly PathReference[]): Promise<DeadPath[]> {
  const absent = dedupe(references.flatMap(listCandidates)).filter((path) => path !== "" && !leavesRoot(path));
  const [deletions, committed] = await Promise.all([
    findDeletions(repo, absent.slice(0, MOST_PATHS_TRACED)),
    findCommitted(repo, absent),
  ]);
  const judged = await Promise.all(
    references.map((reference) => judgeByHistory(repo, reference, deletions, committed)),
  );
  const dead = judged.filter((path) => path !== undefined);
  const moves = await findNewPlaces(
    repo,
    new Map(dead.flatMap(({ path, commit }) => (commit ? [[path, commit]] : []))),
  );
  return dead.map((one) => ({ ...one, movedTo: moves.get(one.path) }));
}
