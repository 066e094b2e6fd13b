// What became of a name that the code no longer has.
import { isDocument } from "../../repo/files/file-roles.js";
import { readBlobs } from "../../repo/git/blobs.js";
import { findLastEdit, type Hunk } from "../../repo/git/name-edits.js";
import { listEditedFiles } from "../../repo/git/past-files.js";
import type { Repository } from "../../repo/repository.js";
import { dedupe, groupBy } from "../../text/collections.js";
import { limits } from "../../text/limits.js";
import { definesName, hasName, isDefinition } from "./definitions.js";
import type { PastDefinition } from "./past-definitions.js";

export interface NameFate {
  isUncommitted?: boolean;
  commit?: string;
  renamedTo?: string;
}

/** The word that stands in place of `name` in a line that is otherwise the same. */
function findReplacement(before: string, after: string, name: string): string | undefined {
  const word = /^\w+/.exec(after.slice(before.search(new RegExp(`\\b${name}\\b`))))?.[0];
  return word && before.replace(new RegExp(`\\b${name}\\b`, "g"), word) === after ? word : undefined;
}

/** A rename is plain where a hunk changes nothing else in the definition, and keeps its number of lines. */
function findNewName(hunks: readonly Hunk[], path: string, name: string): string | undefined {
  const [only, ...others] = dedupe(
    hunks
      .filter(({ removed, added }) => removed.length === added.length)
      .flatMap(({ removed, added }) =>
        removed.flatMap((line, index) =>
          isDefinition(path, line, name) ? (findReplacement(line, added[index] ?? "", name) ?? []) : [],
        ),
      ),
  );
  // A name that the commit also takes away was there before: the lines have only shifted.
  const isNew = (word: string): boolean => !hunks.some(({ removed }) => removed.some((line) => hasName(line, word)));
  return only && others.length === 0 && isNew(only) ? only : undefined;
}

/** Empty where the definition moved to another file before it went. */
async function traceRemoval(repo: Repository, { mention, path, writtenIn }: PastDefinition): Promise<NameFate> {
  const { name } = mention;
  const edited = ((await listEditedFiles(repo)) ?? []).filter((file) => file.path === path).map(({ blob }) => blob);
  const [committed] = await readBlobs(repo.disk.root, edited);
  if (committed && definesName(path, String(committed), name)) return { isUncommitted: true };
  const { commit, hunks = [] } = (await findLastEdit(repo, name, path, writtenIn)) ?? {};
  const isRemoved = hunks.some(({ removed }) => removed.some((line) => isDefinition(path, line, name)));
  const livesOn = hunks.some((hunk) => !isDocument(hunk.path) && hunk.added.some((line) => hasName(line, name)));
  if (!isRemoved || livesOn) return {};
  const newName = findNewName(hunks, path, name);
  // The new name may have gone too. A class that has a file to itself takes the file along.
  const isCurrent = (word: string): boolean =>
    [path, path.replace(name, word)].some((place) => definesName(place, repo.read(place)?.text ?? "", word));
  return { commit, renamedTo: newName && isCurrent(newName) ? newName : undefined };
}

/** Each name costs two runs of git, so only the first few are traced. The others are reported without a commit. */
export async function findNameFates(
  repo: Repository,
  removed: readonly PastDefinition[],
): Promise<Map<PastDefinition, NameFate>> {
  const groups = [...groupBy(removed, ({ mention, path }) => `${path}\0${mention.name}`).values()];
  const traced = groups.slice(0, limits.nameHistoryRemovals).map(async (same) => {
    const fate = await traceRemoval(repo, same[0]);
    return same.map((each) => [each, fate] as const);
  });
  return new Map((await Promise.all(traced)).flat());
}
