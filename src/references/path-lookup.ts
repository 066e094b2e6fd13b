// Ways to find what a written path refers to.
import { fixedPart, isGlob } from "../repo/files/unseen.js";
import type { Repository } from "../repo/repository.js";
import { globMatcher } from "../system/globs.js";
import { ancestorsOf, joinPath, nameOf, parentOf } from "../system/paths.js";
import { nearMiss, twinOf } from "../text/wording.js";

/** Route folders such as `[id]` and `(auth)` are literal, so only `*` is a wildcard here. */
function matcher(glob: string): (path: string) => boolean {
  return globMatcher(glob.replace(/[[\]()]/g, "\\$&").replace(/\*\*(?=[^/])/g, "**/*"));
}

function matchesAnything(repo: Repository, glob: string, folder: string): boolean {
  const matches = matcher(glob);
  const inside = matcher(`${glob}/**`);
  return repo.files.under(folder).some((path) => matches(path) || inside(path));
}

/** Whether a path from the root exists, or a glob from the root matches. */
export function exists(repo: Repository, path: string): boolean {
  const kind = repo.files.kind(fixedPart(path));
  if (!isGlob(path)) return kind === "file" || kind === "directory";
  return kind === "directory" && matchesAnything(repo, path, fixedPart(path));
}

/** The paths anywhere that end with the written one, which people use as a short name. */
export function endingWith(repo: Repository, text: string): string[] {
  const tail = joinPath(text.replace(/^(\.{1,2}\/)+/, ""));
  if (!isGlob(tail)) return repo.files.namedLike(nameOf(tail)).filter((path) => `/${path}`.endsWith(`/${tail}`));
  const fixed = fixedPart(tail);
  const folders = fixed === "" ? [""] : endingWith(repo, fixed);
  return folders.filter((folder) => matchesAnything(repo, `**/${tail}`, folder));
}

/** An import path leaves out the extension, or writes `.js` for a TypeScript file. */
export function asModule(repo: Repository, path: string): string | undefined {
  const stem = path.replace(/\.[cm]?js$/, "");
  const isModule = (sibling: string): boolean =>
    sibling.startsWith(`${stem}.`) && (stem === path || /\.[cm]?tsx?$/.test(sibling));
  const owner = /^(.*\/[^/.]+)\.[A-Za-z_]\w{3,}$/.exec(path)?.[1];
  const siblings = repo.files.childrenOf(parentOf(path));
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

export function inOtherCase(repo: Repository, path: string): string | undefined {
  return repo.files.namedLike(nameOf(path)).find((other) => other.toLowerCase() === path.toLowerCase());
}

/** The end of a path that does not exist. Only that can be a stand-in. */
export function absentPart(repo: Repository, paths: readonly string[], text: string): string {
  const lengths = paths.map(
    (path) => path.length - (ancestorsOf(path).find((folder) => repo.files.isDirectory(folder))?.length ?? 0),
  );
  return joinPath(text).slice(-Math.min(text.length, ...lengths));
}

const stemOf = (name: string): string => name.replace(/(?<=.)\..*/, "");

/** Among `others`, a file of the same type whose name this one is a respelling of. Numbered series are no slips. */
export function respelled(name: string, others: readonly string[]): string | undefined {
  const stem = stemOf(name);
  const sameType = others.filter(
    (other) => nameOf(other).slice(stemOf(nameOf(other)).length) === name.slice(stem.length),
  );
  const twin =
    stem.length < 4 || /\d/.test(stem)
      ? undefined
      : twinOf(
          stem,
          sameType.map((other) => stemOf(nameOf(other))),
        );
  return twin && sameType.find((other) => stemOf(nameOf(other)) === twin);
}

const COMMON_NAME = /^(index|main|mod|lib|init|__init__|readme|settings|config|types|commands|handlers)(\.\w+)?$/i;

/** The one place that a missing path probably means: the same name elsewhere, or a near name in its folder. */
export function likelyMeant(repo: Repository, path: string): string | undefined {
  if (isGlob(path)) return undefined;
  const [only, ...others] = repo.files.named(nameOf(path)).filter((other) => !repo.policy.excludes(other));
  // Two files called `index.ts` or `settings.json` need have nothing to do with each other.
  const isRelated = !COMMON_NAME.test(nameOf(path)) || nameOf(parentOf(only ?? "")) === nameOf(parentOf(path));
  if (only !== undefined && others.length === 0 && isRelated) return only;
  const near = nearMiss(nameOf(path), repo.files.childrenOf(parentOf(path)).map(nameOf));
  return near ? joinPath(parentOf(path), near) : respelled(nameOf(path), repo.files.childrenOf(parentOf(path)));
}
