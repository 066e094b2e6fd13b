import { isGlob } from "../../repo/files/unseen.js";
import { getName, getParent, joinPath } from "../../system/paths.js";
import { findRespelling } from "./path-lookup.js";
import type { WrittenPath } from "./written-path.js";
import { isManifestName } from "./written-path.js";

const MOST_FILES_SEARCHED = 20_000;

/** Where the path would be, if it is a respelling of an existing one that the file does not also name. */
export function findTwin({ repo, guide: { source }, mention, places, text }: WrittenPath): string | undefined {
  if (mention.form !== "code" || isGlob(text)) return undefined;
  const name = getName(joinPath(text));
  // `claude/` is a prefix for branches, and no slip for `.claude/`.
  if (places.some((path) => repo.files.isDirectory(joinPath(getParent(path), `.${name}`)))) return undefined;
  if (isManifestName(name) || /lock\b/.test(name) || text.startsWith("/")) return undefined;
  const beside = places.map((path) => findRespelling(name, repo.files.listChildren(getParent(path)))).find(Boolean);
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
