// Ways to find what a written path refers to.
import { getFixedPart, isGlob } from "../../repo/files/unseen.js";
import type { Repository } from "../../repo/repository.js";
import { createGlobMatcher } from "../../system/globs.js";
import { getName, getParent, joinPath, listAncestors } from "../../system/paths.js";
import { dedupe, groupBy, memoize } from "../../text/collections.js";
import { findNearMiss, findTwin } from "../../text/wording.js";

/** Route folders such as `[id]` and `(auth)` are literal, so only `*` is a wildcard here. */
function createMatcher(glob: string): (path: string) => boolean {
  return createGlobMatcher(glob.replace(/[[\]()]/g, "\\$&").replace(/\*\*(?=[^/])/g, "**/*"));
}

function matchesAnything(repo: Repository, glob: string, folder: string): boolean {
  const matches = createMatcher(glob);
  const inside = createMatcher(`${glob}/**`);
  return repo.files.listUnder(folder).some((path) => matches(path) || inside(path));
}

/** Whether a path from the root exists, or a glob from the root matches. */
export function exists(repo: Repository, path: string): boolean {
  const kind = repo.files.getKind(getFixedPart(path));
  if (!isGlob(path)) return kind === "file" || kind === "directory";
  return kind === "directory" && matchesAnything(repo, path, getFixedPart(path));
}

/** The paths anywhere that end with the written one, which people use as a short name. */
export function findEndingWith(repo: Repository, text: string): string[] {
  const tail = joinPath(text.replace(/^(\.{1,2}\/)+/, ""));
  if (!isGlob(tail)) return repo.files.findNamedLike(getName(tail)).filter((path) => `/${path}`.endsWith(`/${tail}`));
  const fixed = getFixedPart(tail);
  const folders = fixed === "" ? [""] : findEndingWith(repo, fixed);
  return folders.filter((folder) => matchesAnything(repo, `**/${tail}`, folder));
}

/** An import path leaves out the extension, or writes `.js` for a TypeScript file. */
export function asModule(repo: Repository, path: string): string | undefined {
  const stem = path.replace(/\.[cm]?js$/, "");
  const isModule = (sibling: string): boolean =>
    sibling.startsWith(`${stem}.`) && (stem === path || /\.[cm]?tsx?$/.test(sibling));
  const owner = /^(.*\/[^/.]+)\.[A-Za-z_]\w{3,}$/.exec(path)?.[1];
  const siblings = repo.files.listChildren(getParent(path));
  return /\.(?![cm]?js$)\w{1,4}$/.test(path) && !owner
    ? undefined
    : siblings.find((sibling) => isModule(sibling) || (!!owner && /\.[A-Z]\w+$/.test(path) && sibling === owner));
}

/** JVM projects leave `src/main/kotlin/com/acme` out of the middle of a path. */
export function isJvmShorthand(repo: Repository, path: string): boolean {
  const parts = path.split("/");
  return parts.slice(1).some((_, index) => {
    const module = parts.slice(0, index + 1).join("/");
    const rest = parts.slice(index + 1).join("/");
    const hasSources = ["java", "kotlin", "scala"].some((language) =>
      repo.files.isDirectory(`${module}/src/main/${language}`),
    );
    return (
      hasSources && !rest.startsWith("src/") && matchesAnything(repo, `${module}/src/*/**/${rest}`, `${module}/src`)
    );
  });
}

export function findInOtherCase(repo: Repository, path: string): string | undefined {
  return repo.files.findNamedLike(getName(path)).find((other) => other.toLowerCase() === path.toLowerCase());
}

/** The end of a path that does not exist. Only that can be a stand-in. */
export function findAbsentPart(repo: Repository, paths: readonly string[], text: string): string {
  const lengths = paths.map(
    (path) => path.length - (listAncestors(path).find((folder) => repo.files.isDirectory(folder))?.length ?? 0),
  );
  return joinPath(text).slice(-Math.min(text.length, ...lengths));
}

const getStem = (name: string): string => name.replace(/(?<=.)\..*/, "");

/** Among `others`, a file of the same type whose name this one is a respelling of. Numbered series are no slips. */
export function findRespelling(name: string, others: readonly string[]): string | undefined {
  const stem = getStem(name);
  const sameType = others.filter(
    (other) => getName(other).slice(getStem(getName(other)).length) === name.slice(stem.length),
  );
  const twin =
    stem.length < 4 || /\d/.test(stem)
      ? undefined
      : findTwin(
          stem,
          sameType.map((other) => getStem(getName(other))),
        );
  return twin && sameType.find((other) => getStem(getName(other)) === twin);
}

const COMMON_NAME = /^(index|main|mod|lib|init|__init__|readme|settings|config|types|commands|handlers)(\.\w+)?$/i;

/** The one place that a missing path probably means: the same name elsewhere, or a near name in its folder. */
export function findLikelyMeant(repo: Repository, path: string): string | undefined {
  if (isGlob(path)) return undefined;
  const [only, ...others] = repo.files.findNamed(getName(path)).filter((other) => !repo.policy.excludes(other));
  // Two files called `index.ts` or `settings.json` need have nothing to do with each other.
  const isRelated = !COMMON_NAME.test(getName(path)) || getName(getParent(only ?? "")) === getName(getParent(path));
  if (only !== undefined && others.length === 0 && isRelated) return only;
  const near = findNearMiss(getName(path), repo.files.listChildren(getParent(path)).map(getName));
  return near
    ? joinPath(getParent(path), near)
    : findRespelling(getName(path), repo.files.listChildren(getParent(path)));
}

const MOST_NAMESAKES = 5;

const indexFoldersByLastWord = memoize((repo: Repository): Map<string, string[]> => {
  const folders = dedupe(dedupe(repo.files.all.map(getParent)).flatMap(listAncestors));
  return groupBy(folders, (folder) => getName(folder).split(/[-_]/).at(-1) ?? "");
});

/** The folders of this name, or with it as their last words. None if there are too many to tell which is meant. */
export function findFoldersCalled(repo: Repository, name: string): string[] {
  const folders = (indexFoldersByLastWord(repo).get(name.split(/[-_]/).at(-1) ?? "") ?? []).filter((folder) =>
    ["/", "-", "_"].some((mark) => `/${folder}`.endsWith(mark + name)),
  );
  return folders.length <= MOST_NAMESAKES ? folders : [];
}

/** For `Fault.cause`: a document names this absent path, in a sentence or in a command. */
export function nameAbsence(repo: Repository, document: string, path: string): string {
  const top = listAncestors(path).findLast((folder) => folder !== "" && !repo.files.getKind(folder)) ?? path;
  return `${document} names ${getName(top)}`;
}
