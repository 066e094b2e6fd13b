// Where in the repository an absent path would be.
import type { Guide } from "../../../agents/guides.js";
import { hasKnownExtension } from "../../../repo/files/file-roles.js";
import { isExamplePath, isUsualFolder } from "../../../repo/files/path-shapes.js";
import { getFixedPart, isGlob } from "../../../repo/files/unseen.js";
import type { Repository } from "../../../repo/repository.js";
import { getExtension, getName, getParent, joinPath, leavesRoot, listAncestors } from "../../../system/paths.js";
import { dedupe, memoize } from "../../../text/collections.js";
import { exists, findEndingWith, findFoldersCalled } from "../path-lookup.js";
import { findMentionsInPassage, findPathMentions } from "../path-mentions.js";
import type { WrittenPath } from "../written-path.js";
import { findContextFolders, getFirstPart, isAsserted, isFileOrFolder } from "../written-path.js";

/** In a list whose other items open with existing paths, this one is meant to exist too. */
export function placeAmongLivePeers({ repo, bases, passage, text }: WrittenPath): string | undefined {
  const openers = passage.peers.slice(0, 40).flatMap((peer) => {
    const [first] = peer === passage ? [] : findMentionsInPassage(peer);
    return first?.form === "code" && first.start - peer.start <= 3 ? first.text : [];
  });
  const base = bases.find(
    (folder) =>
      openers.filter((opener) => exists(repo, joinPath(folder, opener))).length >= Math.max(2, openers.length * 0.7),
  );
  return base === undefined || isGlob(text) || !(hasKnownExtension(text) || text.endsWith("/"))
    ? undefined
    : joinPath(base, text);
}

/** An item under a parent item that opens with a folder describes what is in that folder. */
export function placeUnderParent({ repo, ownBases: bases, passage, text }: WrittenPath): string | undefined {
  const parent = passage.parents.at(-1);
  const [first] = parent ? findMentionsInPassage(parent) : [];
  if (!parent || !first || parent.prose.slice(0, first.start - parent.start).trim().length > 1) return undefined;
  const folders = [...findContextFolders(repo, bases, parent), ...bases].map((base) => joinPath(base, first.text));
  const folder = folders.find((candidate) => repo.files.isDirectory(candidate));
  return folder === undefined || text.startsWith("/") ? undefined : joinPath(folder, text);
}

function measureExistingDepth(repo: Repository, path: string): number {
  return listAncestors(getFixedPart(path)).filter((folder) => repo.files.isDirectory(folder)).length;
}

/** Its first part is a folder that exists. Of several such places, the one that exists furthest. */
export function placeUnderExistingFolder({ repo, bases, text }: WrittenPath): string | undefined {
  const [first = "", ...rest] = joinPath(text).split("/");
  if (rest.length === 0 || !(isFileOrFolder(text) || isUsualFolder(first) || rest.length > 1)) return undefined;
  return bases
    .filter((base) => first === ".." || repo.files.isDirectory(joinPath(base, first)))
    .map((base) => joinPath(base, text))
    .filter((path) => !leavesRoot(path))
    .sort((a, b) => measureExistingDepth(repo, b) - measureExistingDepth(repo, a))[0];
}

export function placeUnderDeeperFolder({ repo, text }: WrittenPath): string | undefined {
  const parent = getParent(joinPath(text));
  if (parent === "" || text.startsWith("/") || isGlob(text) || !hasKnownExtension(text)) return undefined;
  const [holder, ...others] = findEndingWith(repo, parent);
  return holder !== undefined && others.length === 0 ? joinPath(holder, getName(text)) : undefined;
}

export function placeUnderShortenedFolder({ repo, text }: WrittenPath): string | undefined {
  const [first = "", ...rest] = joinPath(text).split("/");
  if (rest.length < 2 || isGlob(text) || !isFileOrFolder(text)) return undefined;
  return findFoldersCalled(repo, first)
    .map((folder) => joinPath(folder, ...rest))
    .filter((place) => repo.files.isDirectory(getParent(place)))
    .sort((a, b) => a.length - b.length)[0];
}

/** A bare name, after a folder in its sentence that holds a file of the same stem and type. */
export function placeInNamedFolder({ repo, bases, ownBases, text }: WrittenPath): string | undefined {
  const [stem, extension] = [text.split(".")[0], getExtension(text)];
  if (text.includes("/") || isGlob(text)) return undefined;
  const isKin = (path: string): boolean => getName(path).split(".")[0] === stem && getExtension(path) === extension;
  const folder = bases.find((base) => !ownBases.includes(base) && repo.files.listChildren(base).some(isKin));
  return folder === undefined ? undefined : joinPath(folder, text);
}

export function placeAtHome({ bases, text }: WrittenPath): string {
  return joinPath(bases[0] ?? "", text);
}

/** Also below the folders that its first part may be short for, as `derive` is for `crates/ledger-derive`. */
export function listCandidates({ repo, places, text }: WrittenPath): string[] {
  const [first = "", ...rest] = joinPath(text).split("/");
  const deeper = rest.length > 0 ? findFoldersCalled(repo, first) : [];
  return dedupe([...places, ...deeper.map((folder) => joinPath(folder, ...rest))]);
}

/** The folders that the Agent Skills format gives a skill. */
const SKILL_FOLDERS = ["references", "reference", "scripts", "assets"];

export function placeInSkillFolder(path: WrittenPath): string | undefined {
  const { repo, guide, text } = path;
  const [skill, first] = [getParent(guide.source.path), getFirstPart(text)];
  if (guide.kind !== "skill" || !SKILL_FOLDERS.includes(first) || !hasKnownExtension(text) || isGlob(text))
    return undefined;
  const isOwn = repo.files.isDirectory(joinPath(skill, first)) || (first.startsWith("reference") && isAsserted(path));

  return isOwn ? joinPath(skill, text) : undefined;
}

const LEAST_LIVE_PATHS = 3;
/** How many of the longer paths in a guide exist, outside the agents' own folders. */
const countPaths = memoize((repo: Repository) =>
  memoize(({ source, home }: Guide): { live: number; absent: number } => {
    const paths = dedupe(
      findPathMentions(source).flatMap(({ form, text }) =>
        form === "code" && /^\w\S*\/\w/.test(text) && isFileOrFolder(text) && !isExamplePath(text) ? text : [],
      ),
    );
    const live = paths.filter((path) => exists(repo, joinPath(home, path))).length;
    return { live, absent: paths.length - live };
  }),
);

/** In a folder that exists, where the guide describes this project or sends its reader there. */
export function placeInProjectFolder(path: WrittenPath): string | undefined {
  const { repo, guide, text } = path;
  const place = joinPath(guide.home, text);
  const isInFolder = joinPath(text).includes("/") && repo.files.isDirectory(getParent(place));
  if (guide.kind === "instructions" || !isInFolder || !hasKnownExtension(text) || isGlob(text)) return undefined;
  const { live, absent } = countPaths(repo)(guide);
  const isMostlyLive = live >= Math.max(LEAST_LIVE_PATHS, absent * 2);
  // A toolkit's guide names many paths that this project lacks.
  return isMostlyLive || (isAsserted(path) && absent <= live + 1) ? place : undefined;
}
