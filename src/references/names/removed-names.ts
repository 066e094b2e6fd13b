// The names in the instructions that the code defined when they were written, and no longer has.
import { type Guide, listGuides } from "../../agents/guides.js";
import { isDocument, isSource } from "../../repo/files/file-roles.js";
import { findAbsentNames, findNamesInIndex } from "../../repo/git/name-search.js";
import type { Repository } from "../../repo/repository.js";
import { getParent, isWithin, joinPath } from "../../system/paths.js";
import { dedupe, dedupeBy, memoize } from "../../text/collections.js";
import { isDenied, isHypothetical } from "../claims.js";
import { findPathMentions } from "../paths/path-mentions.js";
import { getStem, hasName, isFrameworkName, mayBuildName } from "./definitions.js";
import { findNameMentions, type NameMention } from "./name-mentions.js";
import { findPastDefinitions, type Gap, type PastDefinition } from "./past-definitions.js";

export interface RemovedNames {
  /** How many different names the instructions have. */
  named: number;
  /** One for each name and document. */
  removed: PastDefinition[];
  gaps: Set<Gap>;
}

/** Many skills are installed from elsewhere and teach a library. One about this project names some of its code. */
function isAboutThisProject(repo: Repository, { kind, pluginRoot, source, home }: Guide): boolean {
  if (kind === "instructions") return true;
  const isProjectCode = (path: string): boolean =>
    !isWithin(path, getParent(source.path)) && (isSource(path) ? repo.files.has(path) : hasSourceFile(repo, path));
  return (
    pluginRoot === undefined &&
    findPathMentions(source).some(({ text }) => /\w\/\w/.test(text) && isProjectCode(joinPath(home, text)))
  );
}

function hasSourceFile(repo: Repository, folder: string): boolean {
  return repo.files.listChildren(folder).some(isSource);
}

function listMentions(repo: Repository): NameMention[] {
  return listGuides(repo)
    .filter((guide) => isAboutThisProject(repo, guide))
    .flatMap(({ source }) => findNameMentions(source))
    .filter(({ name }) => !isFrameworkName(name));
}

/** Any file but the documents, in the whole repository: a package uses the names of those beside it. */
function buildCodeTest(repo: Repository): (path: string) => boolean {
  const guides = new Set(listGuides(repo).map(({ source }) => source.path));
  return (path) => !isDocument(path) && !path.endsWith(".mdc") && !guides.has(path);
}

function isPresentedAsExisting({ passage, span }: NameMention): boolean {
  return !isDenied(passage, span) && !isHypothetical(passage);
}

/** Whether the file that defined it builds the name now, or has it in an encoding that git cannot search. */
function mayBeStillMade(repo: Repository, { path, mention: { name } }: PastDefinition): boolean {
  const text = repo.read(path)?.text ?? "";
  return hasName(text, name) || mayBuildName(path, text, name);
}

/** A component or a module can have its name from its file alone. */
const listStems = memoize((repo: Repository): Set<string> => new Set(repo.files.all.filter(isSource).map(getStem)));

/** Those of `names` that are absent from the files which the quick search passes over too. Undefined if unknown. */
async function confirmAbsence(repo: Repository, names: string[]): Promise<Set<string> | undefined> {
  if (names.length === 0) return new Set();
  const isCode = buildCodeTest(repo);
  const absent = await findAbsentNames(repo, names, isCode, "thorough");
  // A sparse checkout keeps part of the code in git alone.
  const unseen = new Set(repo.files.all.filter((path) => isCode(path) && repo.disk.stored.has(path)));
  if (!absent || unseen.size === 0) return absent;
  const stored = await findNamesInIndex(repo, names, unseen);
  if (!stored || stored.lacking.some(isSource)) return undefined;
  return new Set([...absent].filter((name) => !stored.found.has(name)));
}

export const findRemovedNames = memoize(async (repo: Repository): Promise<RemovedNames> => {
  const gaps = new Set<Gap>();
  const mentions = listMentions(repo);
  const names = dedupe(mentions.map(({ name }) => name));
  if (names.length === 0 || !repo.git) return { named: names.length, removed: [], gaps };
  const absent = await findAbsentNames(repo, names, buildCodeTest(repo), "quick");
  if (!absent) gaps.add("incomplete");
  const suspects = mentions.filter((mention) => absent?.has(mention.name) && isPresentedAsExisting(mention));
  const defined = await findPastDefinitions(repo, suspects, gaps);
  const distinct = dedupeBy(defined, ({ mention }) => `${mention.source.path}\0${mention.name}`);
  const unmade = distinct.filter((each) => !mayBeStillMade(repo, each) && !listStems(repo).has(each.mention.name));
  const confirmed = await confirmAbsence(repo, dedupe(unmade.map(({ mention }) => mention.name)));
  if (!confirmed) gaps.add("incomplete");
  return { named: names.length, removed: unmade.filter(({ mention }) => confirmed?.has(mention.name)), gaps };
});
