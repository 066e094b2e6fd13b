// Proves from history that a name was defined when a line was written.
import { mayExistUnseen } from "../../repo/files/unseen.js";
import { readBlobs } from "../../repo/git/blobs.js";
import { findWriting } from "../../repo/git/line-ages.js";
import { findBlobsWithNames } from "../../repo/git/name-search.js";
import { comparePasts, type Past, type PastFile } from "../../repo/git/past-files.js";
import type { Repository } from "../../repo/repository.js";
import { decodeText } from "../../system/read-text.js";
import { dedupe, dedupeBy, memoize } from "../../text/collections.js";
import { limits } from "../../text/limits.js";
import { definesName, getStem, isOwnSource } from "./definitions.js";
import type { NameMention } from "./name-mentions.js";

/** Why some names could not be judged. */
export type Gap = "shallow" | "incomplete" | "too-many-documents" | "too-many-versions";

export interface PastDefinition {
  mention: NameMention;
  /** The last commit to change the mention's line. */
  writtenIn: string;
  /** The file that defined the name in that commit. */
  path: string;
}

type Written = Omit<PastDefinition, "path"> & { isCutOff: boolean };

/** An uncommitted line is left out: its writer has seen today's code. */
async function dateMentions(repo: Repository, mentions: readonly NameMention[], gaps: Set<Gap>): Promise<Written[]> {
  const sources = dedupe(mentions.map(({ source }) => source));
  if (sources.length > limits.nameHistoryDocuments) gaps.add("too-many-documents");
  const chosen = new Set(sources.slice(0, limits.nameHistoryDocuments));
  const dated = await Promise.all(
    mentions
      .filter(({ source }) => chosen.has(source))
      .map(async (mention): Promise<Written[]> => {
        const writing = await findWriting(repo, mention);
        if (writing === "unknown") gaps.add("incomplete");
        if (typeof writing === "string") return [];
        return [{ mention, writtenIn: writing.commit, isCutOff: writing.isBoundary && !!repo.git?.isShallow }];
      }),
  );
  return dedupeBy(dated.flat(), ({ mention, writtenIn }) => [mention.source.path, mention.name, writtenIn].join());
}

/** A file that is called like a name comes first, since a limit may cut the list short. */
function listLikeliestFirst(files: readonly PastFile[], names: readonly string[]): string[] {
  const toLetters = (text: string): string => text.toLowerCase().replace(/[-_]/g, "");
  const wanted = new Set(names.map(toLetters));
  const likely = files.filter(({ path }) => wanted.has(toLetters(getStem(path))));
  return dedupe([...likely, ...files].map(({ blob }) => blob));
}

/** Reading this many files is quicker than starting a search among them. */
const FEW_BLOBS = 100;

/** The text of each file that has one of `names`, by its blob. */
async function readFilesWithNames(
  repo: Repository,
  names: readonly string[],
  files: readonly PastFile[],
  gaps: Set<Gap>,
): Promise<Map<string, string>> {
  const all = listLikeliestFirst(files, names);
  if (all.length > limits.nameHistoryFileVersions) gaps.add("too-many-versions");
  const chosen = all.slice(0, limits.nameHistoryFileVersions);
  const blobs = chosen.length <= FEW_BLOBS ? chosen : await findBlobsWithNames(repo, names, chosen);
  const contents = await readBlobs(repo.disk.root, blobs);
  if (contents.includes(undefined)) gaps.add("incomplete");
  return new Map(
    blobs.flatMap((blob, index): [string, string][] => {
      const text = contents[index] && decodeText(contents[index]);
      return typeof text === "string" && names.some((name) => text.includes(name)) ? [[blob, text]] : [];
    }),
  );
}

/** For names that are absent today, so that only the files which have changed since can have defined them. */
export async function findPastDefinitions(
  repo: Repository,
  mentions: readonly NameMention[],
  gaps: Set<Gap>,
): Promise<PastDefinition[]> {
  const written = await dateMentions(repo, mentions, gaps);
  if (written.length === 0) return [];
  const pasts = await comparePasts(repo, dedupe(written.map(({ writtenIn }) => writtenIn)), isOwnSource);
  if (!pasts) gaps.add("incomplete");
  const files = dedupeBy(
    [...(pasts?.values() ?? [])].flatMap((past) => past.files),
    ({ blob }) => blob,
  );
  const texts = await readFilesWithNames(repo, dedupe(written.map(({ mention }) => mention.name)), files, gaps);
  const listRead = memoize((past: Past): PastFile[] => past.files.filter(({ blob }) => texts.has(blob)));

  return written.flatMap(({ mention, writtenIn, isCutOff }) => {
    const past = pasts?.get(writtenIn);
    const paths = (past ? listRead(past) : [])
      .filter(({ path, blob }) => definesName(path, texts.get(blob) ?? "", mention.name))
      .map(({ path }) => path);
    const [path] = paths;
    if (path === undefined && isCutOff) gaps.add("shallow");
    // The code may have moved to where we cannot search: into a submodule, or among the ignored files.
    const mayLiveOn =
      past?.hasGainedSubmodule || paths.some((old) => !repo.files.has(old) && mayExistUnseen(repo, old));
    return path === undefined || mayLiveOn ? [] : { mention, writtenIn, path };
  });
}
