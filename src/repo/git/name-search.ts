// Looks for many names at once, as whole words. A name has only word characters.
import { groupBy } from "../../text/collections.js";
import { OverlayDisk } from "../files/overlay-disk.js";
import type { Repository } from "../repository.js";
import { type GitResult, runGit } from "./run-git.js";

// Each `--no-` undoes a setting or an attribute.
const GREP = ["grep", "-z", "--no-color", "--no-line-number", "--no-column", "--no-textconv", "-f", "-"];

/** Media, archives and compiled code, which are large and define nothing. */
const BINARY_EXTENSIONS =
  `png jpg jpeg gif webp avif ico icns svg psd pdf zip gz tgz xz jar aar woff woff2 ttf otf eot mp3 mp4
  wav ogg mov webm glb wasm so dylib a dll exe bin onnx pt parquet sqlite db map`.split(/\s+/);

/** The attribute `-diff` makes git take a text file for a binary one, so only `thorough` proves that a name is absent. */
const SEARCHES = {
  quick: ["-I"],
  thorough: ["--text", "--", ...BINARY_EXTENSIONS.map((extension) => `:(exclude)*.${extension}`)],
};

/** More would overflow the command line. */
const OBJECTS_PER_SEARCH = process.platform === "win32" ? 450 : 2000;

/** More could exceed the size of a compiled pattern. */
const NAMES_PER_PATTERN = 800;

function splitEvery<T>(items: readonly T[], size: number): T[][] {
  return [...groupBy(items.entries(), ([index]) => Math.floor(index / size)).values()].map((group) =>
    group.map(([, item]) => item),
  );
}

/** Grouped by their first letters, the alternatives cost about as much as one. */
function joinAlternatives(names: readonly string[], depth = 3): string {
  if (depth === 0 || names.length === 1) return `(?:${names.join("|")})`;
  const branches = [...groupBy(names, (name) => name.charAt(0))].map(([letter, group]) => {
    const rests = group.map((name) => name.slice(1));
    return letter + joinAlternatives(rests, depth - 1);
  });
  return `(?:${branches.join("|")})`;
}

async function grep(repo: Repository, names: readonly string[], args: readonly string[]): Promise<GitResult> {
  const patterns = splitEvery(names, NAMES_PER_PATTERN).map((some) => `\\b${joinAlternatives(some)}\\b`);
  const result = await runGit(repo.disk.root, [...GREP, "-P", ...args], { input: patterns.join("\n") });
  // Git can be built without Perl-compatible expressions. Plain strings give the same answer, more slowly.
  if (hasSearched(result)) return result;
  return runGit(repo.disk.root, [...GREP, "-F", "-w", ...args], { input: names.join("\n") });
}

function hasSearched({ status }: GitResult): boolean {
  return status === 0 || status === 1;
}

function listHits(stdout: string, isWanted: (path: string) => boolean): Set<string> {
  const found = new Set<string>();
  for (const [, path = "", name = ""] of stdout.matchAll(/([^\0]*)\0(\w+)\n/gy))
    if (!found.has(name) && isWanted(path)) found.add(name);
  return found;
}

/** Those of `names` that no wanted file of the working tree has, tracked or not. Undefined if git cannot search. */
export async function findAbsentNames(
  repo: Repository,
  names: readonly string[],
  isWanted: (path: string) => boolean,
  search: keyof typeof SEARCHES,
): Promise<Set<string> | undefined> {
  const result = await grep(repo, names, ["-o", ...SEARCHES[search]]);
  if (!hasSearched(result)) return undefined;
  const isUnseenByGit = (path: string): boolean =>
    !repo.files.isTracked(path) || (repo.disk instanceof OverlayDisk && repo.disk.files.has(path));
  const found = listHits(result.stdout, (path) => !isUnseenByGit(path) && isWanted(path));
  const absent = new Set(names.filter((name) => !found.has(name)));
  for (const path of repo.files.all) {
    if (absent.size === 0) break;
    if (!isUnseenByGit(path) || !isWanted(path) || BINARY_EXTENSIONS.some((end) => path.endsWith(`.${end}`))) continue;
    for (const [word] of repo.disk.peek(path)?.matchAll(/\w+/g) ?? []) absent.delete(word);
  }
  return absent;
}

/** Those of `names` that git's copies of these files have, and the files of which it lacks a copy too. */
export async function findNamesInIndex(
  repo: Repository,
  names: readonly string[],
  paths: ReadonlySet<string>,
): Promise<{ found: Set<string>; lacking: string[] } | undefined> {
  const result = await grep(repo, names, ["-o", "--cached", ...SEARCHES.thorough]);
  if (!hasSearched(result)) return undefined;
  const unread = [...result.stderr.matchAll(/'(.*)': unable to read/g)].map(([, path = ""]) => path);
  const isWanted = (path: string): boolean => paths.has(path);
  return { found: listHits(result.stdout, isWanted), lacking: unread.filter(isWanted) };
}

/** Those of `blobs` that have any of `names`. Where git lacks a blob it gives up, and that whole batch is kept. */
export async function findBlobsWithNames(
  repo: Repository,
  names: readonly string[],
  blobs: readonly string[],
): Promise<string[]> {
  const searches = splitEvery(blobs, OBJECTS_PER_SEARCH).map(async (some) => {
    const result = await grep(repo, names, ["-l", "--text", ...some, "--"]);
    return hasSearched(result) ? result.stdout.split("\0").filter(Boolean) : some;
  });
  return (await Promise.all(searches)).flat();
}
