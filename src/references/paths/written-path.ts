// A path in running text, with all the places that it may mean.
import type { Guide } from "../../agents/guides.js";
import type { Passage } from "../../markdown/outline.js";
import { hasKnownExtension } from "../../repo/files/file-roles.js";
import { isGlob } from "../../repo/files/unseen.js";
import { detectEcosystem } from "../../repo/manifests.js";
import type { Repository } from "../../repo/repository.js";
import { joinPath, leavesRoot, listAncestors } from "../../system/paths.js";
import { dedupe } from "../../text/collections.js";
import { isCalledFolder, isListedAsReference, sendsReader } from "../claims.js";
import type { PathMention } from "./path-mentions.js";
import { findMentionsInPassage } from "./path-mentions.js";

export interface WrittenPath {
  repo: Repository;
  guide: Guide;
  mention: PathMention;
  passage: Passage;
  /** One alternative, where the mention has braces. */
  text: string;
  /** It has a slash or an extension, or is called a folder. */
  hasShape: boolean;
  /** The folders that its document's paths start from. */
  ownBases: string[];
  /** Those, and the folders that are named around it. */
  bases: string[];
  /** The path from each base that does not lead out of the repository. */
  places: string[];
}

/** The folders named around a passage, in which its paths may start. */
export function findContextFolders(repo: Repository, bases: string[], passage: Passage): string[] {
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

export function toWrittenPath(
  repo: Repository,
  guide: Guide,
  mention: PathMention,
  passage: Passage,
  written: string,
): WrittenPath {
  const isBareFolder = mention.form === "code" && /^[\w-]+$/.test(written) && isCalledFolder(passage, mention);
  const text = isBareFolder ? `${written}/` : written.replace(/\/\.\.\.$/, "/");
  const hasShape = text.includes("/") || hasKnownExtension(text);
  const ownBases = dedupe([...guide.bases, ...listAncestors(guide.home)]);
  const bases = hasShape ? dedupe([...ownBases, ...findContextFolders(repo, ownBases, passage)]) : ownBases;
  const places = dedupe(bases.map((base) => joinPath(base, text))).filter((path) => !leavesRoot(path));
  return { repo, guide, mention, passage, text, hasShape, ownBases, bases, places };
}

/** Nothing but markup stands before it in its list item. */
export function opensItem({ passage, mention }: Pick<WrittenPath, "passage" | "mention">): boolean {
  return passage.opensItem && passage.prose.slice(0, mention.start - passage.start).trim().length <= 1;
}

/** The text sends its reader there. */
export function isAsserted({ passage, mention }: WrittenPath): boolean {
  return sendsReader(passage, mention) || isListedAsReference(passage, mention);
}

export function isFileOrFolder(text: string): boolean {
  return hasKnownExtension(text) || text.endsWith("/") || isGlob(text);
}

export function getFirstPart(text: string): string {
  return joinPath(text).split("/")[0] ?? "";
}

/** A manifest's name, which every project of its kind has. */
export function isManifestName(name: string): boolean {
  return !!detectEcosystem(name) && !/\.(py|swift)$/.test(name);
}
