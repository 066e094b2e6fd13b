import { type Instructions, listInstructionFiles } from "../agents/instructions.js";
import type { Passage } from "../markdown/outline.js";
import { getWordsAround } from "../markdown/sentences.js";
import { hasKnownExtension, isBuildOutput, isDependency, isDocument } from "../repo/files/file-roles.js";
import { isExamplePath, isLookAlike, isPersonalConfiguration, USUAL_FOLDER } from "../repo/files/path-shapes.js";
import { getFixedPart, isGlob, mayExistUnseen } from "../repo/files/unseen.js";
import { detectEcosystem } from "../repo/manifests.js";
import type { Repository } from "../repo/repository.js";
import { expandBraces } from "../system/globs.js";
import { getExtension, getName, getParent, joinPath, leavesRoot, listAncestors } from "../system/paths.js";
import { dedupe, dedupeBy, memoize } from "../text/collections.js";
import { type Claim, findClaim, isLooselyDisclaimed } from "./claims.js";
import {
  asModule,
  exists,
  findAbsentPart,
  findEndingWith,
  findInOtherCase,
  findRespelling,
  isJvmShorthand,
} from "./path-lookup.js";
import { findMentionsInPassage, findPathMentions, type PathMention } from "./path-mentions.js";

export type PathVerdict =
  | { state: "live"; path: string }
  | { state: "wrong-case"; path: string; actual: string }
  | { state: "missing"; path: string }
  /** Absent, but its spelling does not prove that it means this repository. History can. */
  | { state: "doubtful"; candidates: string[] }
  | { state: "unknown" };

export interface PathReference {
  file: Instructions;
  mention: PathMention;
  verdict: PathVerdict;
}

const MOST_FILES_SEARCHED = 20_000;
const UNKNOWN: PathVerdict = { state: "unknown" };

/** Every path that the instructions mention, with what the repository says about it. */
export const findPathReferences = memoize((repo: Repository): PathReference[] =>
  listInstructionFiles(repo).flatMap((file) =>
    findPathMentions(file.source).flatMap((mention) => {
      if (mention.form === "link") return { file, mention, verdict: judgeLink(repo, file, mention) };
      return expandBraces(mention.text).map((text) => ({
        file,
        mention,
        verdict: judgePath(repo, file, mention, text),
      }));
    }),
  ),
);

function judgeLink(repo: Repository, file: Instructions, mention: PathMention): PathVerdict {
  const { text, passage } = mention;
  if (text === "") return { state: "live", path: file.source.path };
  if (text.startsWith("file:")) return judgeFileUrl(repo, text);
  const folders = text.startsWith("/") ? ["", file.home] : [getParent(file.source.path), ...file.bases, ""];
  const paths = dedupe(folders.map((folder) => joinPath(folder, text)));
  const path = paths.find((candidate) => exists(repo, candidate));
  if (path !== undefined) return { state: "live", path };

  const [expected = ""] = paths;
  const isSample =
    passage !== undefined && /^\W*example:\s*$/i.test(getWordsAround(passage, mention).before.replace(/(?<=:).*/, ""));
  if (isSample || repo.ignoreRules.ignores(joinPath(text))) return UNKNOWN;
  // Without an extension, a link may be a route of a documentation site, or a stand-in such as `url`.
  const isRoute =
    getExtension(text) === "" && (text.startsWith("/") || !text.includes("/") || !!asModule(repo, expected));
  if (isRoute || mayExistUnseen(repo, expected) || /(^|\/)path\/to\/|\.\.\.|^[\w-]+\.(com|org|io|dev)\b/.test(text))
    return UNKNOWN;
  const actual = paths.map((candidate) => findInOtherCase(repo, candidate)).find(Boolean);
  return actual ? { state: "wrong-case", path: expected, actual } : { state: "missing", path: expected };
}

/** A link into its author's clone. Some tail of it is the path in the repository. */
function judgeFileUrl(repo: Repository, url: string): PathVerdict {
  const parts = url.replace(/^file:\/*/, "").split("/");
  const tails = parts.map((_, index) => parts.slice(index).join("/")).filter(Boolean);
  return tails.some((tail) => exists(repo, joinPath(tail))) ? UNKNOWN : { state: "doubtful", candidates: tails };
}

function judgePath(repo: Repository, file: Instructions, mention: PathMention, written: string): PathVerdict {
  const { passage, form } = mention;
  const text = written.replace(/\/\.\.\.$/, "/");
  if (!passage || !/[\p{L}\d]/u.test(text) || /[{}]/.test(text)) return UNKNOWN;
  const hasShape = text.includes("/") || hasKnownExtension(text);
  const ownBases = dedupe([...file.bases, ...listAncestors(file.home)]);
  const bases = hasShape ? dedupe([...ownBases, ...findContextFolders(repo, ownBases, passage)]) : ownBases;
  const paths = dedupe(bases.map((base) => joinPath(base, text)));

  const path = paths.find((candidate) => exists(repo, candidate));
  if (path !== undefined) return hasShape || repo.files.isFile(path) ? { state: "live", path } : UNKNOWN;
  if (!hasShape || /[\s,@+]|\.\.\.|…/.test(text) || isLookAlike(text)) return UNKNOWN;
  const [short, ...others] = findEndingWith(repo, text);
  if (short !== undefined) return others.length === 0 && !isGlob(text) ? { state: "live", path: short } : UNKNOWN;

  const claim = findClaim(passage, mention);
  const twin = form === "code" && !isGlob(text) ? findTwin(repo, file, paths, text) : undefined;
  if (
    (claim === "disclaimed" && !(twin && isLooselyDisclaimed(passage, mention))) ||
    isExamplePath(findAbsentPart(repo, paths, text)) ||
    /\[|^\*?\.\w+(\.\w+)?$/.test(text)
  )
    return UNKNOWN;
  const inside = paths.filter((candidate) => !leavesRoot(candidate));
  const isBeside = (other: PathMention): boolean =>
    other.start <= mention.start && namesSibling(repo, bases, other.text);
  if (findUpwardMentions(passage).some(isBeside)) return UNKNOWN;
  const isExcused = (candidate: string): boolean =>
    mayExistUnseen(repo, candidate) || !!asModule(repo, candidate) || isJvmShorthand(repo, candidate);
  if (inside.length === 0 || inside.some(isExcused) || isDependency(text) || /(^|\/)\.git\//.test(text)) return UNKNOWN;

  // In running text a name such as Node.js, or a pair such as input/output, is just a word.
  const opensItem = passage.opensItem && passage.prose.slice(0, mention.start - passage.start).trim().length <= 1;
  const isMarked =
    form === "code" ||
    ((opensItem || claim === "asserted" || form === "pointer") &&
      (isDocument(text) || (text.includes("/") && (hasKnownExtension(text) || text.endsWith("/")))));
  if (!isMarked || (claim !== "asserted" && isPersonalConfiguration(text))) return UNKNOWN;

  for (const candidate of inside) {
    const actual = text.startsWith("/") && !hasKnownExtension(text) ? undefined : findInOtherCase(repo, candidate);
    if (actual) return { state: "wrong-case", path: candidate, actual };
  }
  const expected =
    findExpectedPlace(repo, text, bases, claim) ??
    (opensItem
      ? (placeUnderParent(repo, ownBases, passage, text) ?? placeAmongLivePeers(repo, bases, passage, text))
      : undefined) ??
    twin;
  if (expected !== undefined && !isBuildOutput(`${text}/`)) return { state: "missing", path: expected };
  // Every project has had a `requirements.txt` or a `.github/`, so such a name may be meant in general.
  const isGeneric =
    claim !== "asserted" &&
    !opensItem &&
    /^(\.\w+\/|[^/]+)$/.test(text) &&
    ((!!detectEcosystem(text) && !/\.(py|swift)$/.test(text)) || text.startsWith("."));
  return isGeneric || isGlob(text) || text.startsWith("/") ? UNKNOWN : { state: "doubtful", candidates: inside };
}

/** Where the path would be, if it is a respelling of an existing one that the file does not also name. */
function findTwin(repo: Repository, { source }: Instructions, paths: string[], text: string): string | undefined {
  const name = getName(joinPath(text));
  if ((detectEcosystem(name) && !/\.(py|swift)$/.test(name)) || /lock\b/.test(name) || text.startsWith("/"))
    return undefined;
  const beside = paths
    .filter((path) => !leavesRoot(path))
    .map((path) => findRespelling(name, repo.files.listChildren(getParent(path))))
    .find(Boolean);
  // Among many files, a short name has some neighbour by chance.
  const isSearched = !text.includes("/") && name.length >= 10 && repo.files.all.length < MOST_FILES_SEARCHED;
  const twin =
    beside ??
    (isSearched
      ? findRespelling(
          name,
          repo.files.all.filter((path) => getName(path)[0] === name[0]),
        )
      : undefined);
  const isContrasted =
    twin !== undefined && source.slice(source.lineAt(source.text.indexOf(text))).includes(`${getName(twin)}\``);
  return twin === undefined || (isContrasted && !text.includes("/")) ? undefined : joinPath(getParent(twin), name);
}

/** In a list whose other items open with existing paths, this one is meant to exist too. */
function placeAmongLivePeers(repo: Repository, bases: string[], passage: Passage, text: string): string | undefined {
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

const findUpwardMentions = memoize((passage: Passage): PathMention[] =>
  dedupeBy(
    findMentionsInPassage(passage).filter(({ text }) => text.startsWith("../")),
    ({ text }) => text,
  ).slice(0, 40),
);

/** `../other` is a checkout beside this one, unless the repository has that folder. What follows it is over there too. */
function namesSibling(repo: Repository, bases: string[], text: string): boolean {
  const top = /^(\.\.\/)+[^/]+/.exec(text)?.[0];
  const places = top === undefined ? [] : bases.map((base) => joinPath(base, top));
  const isHere = (place: string): boolean => !leavesRoot(place) && (isDocument(place) || !!repo.files.getKind(place));
  return places.length > 0 && !places.some(isHere);
}

/** Where the path should be, when its spelling or its sentence shows that it means this repository. */
function findExpectedPlace(repo: Repository, text: string, bases: string[], claim: Claim): string | undefined {
  const [first = "", ...rest] = joinPath(text).split("/");
  const home = joinPath(bases[0] ?? "", text);
  const isFileOrFolder = hasKnownExtension(text) || text.endsWith("/") || isGlob(text);
  if (rest.length === 0)
    return claim === "asserted" &&
      !isGlob(text) &&
      (isDocument(text) || (text.endsWith("/") && USUAL_FOLDER.test(first)))
      ? home
      : undefined;
  // A leading slash starts a URL's route far more often than a path from the root.
  if (text.startsWith("/") && !hasKnownExtension(text)) return undefined;

  const anchored = bases
    .filter((base) => first === ".." || repo.files.isDirectory(joinPath(base, first)))
    .map((base) => joinPath(base, text))
    .filter((path) => !leavesRoot(path))
    .sort((a, b) => measureExistingDepth(repo, b) - measureExistingDepth(repo, a));
  if (anchored[0] !== undefined)
    return isFileOrFolder || USUAL_FOLDER.test(first) || rest.length > 1 ? anchored[0] : undefined;
  if (text.startsWith("/")) return undefined;
  // Under a folder that exists deeper down, as `services/old.ts` is under `src/services`.
  const [holder, ...others] =
    hasKnownExtension(text) && !isGlob(text) ? findEndingWith(repo, getParent(joinPath(text))) : [];
  if (holder !== undefined && others.length === 0) return joinPath(holder, getName(text));
  return isFileOrFolder && (USUAL_FOLDER.test(first) || (claim === "asserted" && hasKnownExtension(text)))
    ? home
    : undefined;
}

function measureExistingDepth(repo: Repository, path: string): number {
  return listAncestors(getFixedPart(path)).filter((folder) => repo.files.isDirectory(folder)).length;
}

/** An item under a parent item that opens with a folder describes what is in that folder. */
function placeUnderParent(repo: Repository, bases: string[], passage: Passage, text: string): string | undefined {
  const parent = passage.parents.at(-1);
  const [first] = parent ? findMentionsInPassage(parent) : [];
  if (!parent || !first || parent.prose.slice(0, first.start - parent.start).trim().length > 1) return undefined;
  const folders = [...findContextFolders(repo, bases, parent), ...bases].map((base) => joinPath(base, first.text));
  const folder = folders.find((candidate) => repo.files.isDirectory(candidate));
  return folder === undefined || text.startsWith("/") ? undefined : joinPath(folder, text);
}

/** The folders named around a passage, in which its paths may start. */
function findContextFolders(repo: Repository, bases: string[], passage: Passage): string[] {
  const around = [...passage.headings, passage.leadIn, ...passage.parents, ...passage.row, passage];
  const folders: string[] = [];
  for (const { text } of around.flatMap((other) => (other ? findMentionsInPassage(other).slice(0, 8) : []))) {
    const named = [...folders, ...bases]
      .map((base) => joinPath(base, text))
      .find((path) => path !== "" && repo.files.isDirectory(path));
    if (named !== undefined && !folders.includes(named)) folders.unshift(named);
  }
  return folders;
}

/** The existing files and folders that these instructions name. */
export function findLivePaths(repo: Repository, files: readonly Instructions[]): string[] {
  const own = new Set(listInstructionFiles(repo).map(({ source }) => source.path));
  const paths = findPathReferences(repo).flatMap(({ file, verdict }) =>
    verdict.state === "live" && files.includes(file) ? getFixedPart(verdict.path) : [],
  );
  return dedupe(paths).filter((path) => path !== "" && !own.has(path) && !repo.policy.excludes(path));
}
