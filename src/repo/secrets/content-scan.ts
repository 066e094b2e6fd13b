import patterns from "../../../standards/secrets.json" with { type: "json" };
import { getExtension } from "../../system/paths.js";
import { dedupe, memoize } from "../../text/collections.js";
import { Unreadable } from "../../text/errors.js";
import { SourceText } from "../../text/source-text.js";
import { isConfiguration, isDocument, isSource } from "../files/file-roles.js";
import { runGit } from "../git/run-git.js";
import type { Repository } from "../repository.js";
import { SECRET_HINT } from "./credentials.js";
import { HOME_PATH_HINT } from "./home-paths.js";

const HINT = `${SECRET_HINT}|${HOME_PATH_HINT}|-(?<=agentlint-)disable`;
/** Git searches bytes, so whatever holds a run of UTF-16 letters has to be decoded here. */
const UTF16_HINT = "\\x00(?:[!-~]\\x00){11}";
const BINARY_EXTENSIONS = new Set(patterns.binaryExtensions.split(" "));
/** As far as git looks for the zero byte that marks a binary file. */
const SNIFFED_BYTES = 8000;

/** Whether a file is, or without git would be, shared with everyone who has the repository. */
export function isShared(repo: Repository, path: string): boolean {
  return repo.git ? repo.files.isTracked(path) : repo.files.has(path);
}

/** The shared files that may hold a secret, a home path or a suppression, found in one pass that runs beside our parsing. */
export const findSuspectFiles = memoize(
  async (repo: Repository): Promise<SourceText[]> =>
    (await listSuspectPaths(repo)).flatMap((path) => repo.read(path) ?? []),
);

/** The same, with the text that is too large or damaged for any other check. What cannot be searched is recorded. */
export const findSecretSources = memoize(
  async (repo: Repository): Promise<SourceText[]> =>
    (await listSuspectPaths(repo)).flatMap((path) => {
      const source = repo.read(path) ?? salvageText(repo, path);
      if (!(source instanceof Unreadable)) return source ?? [];
      repo.recordSkipped("contents", path, source);
      return [];
    }),
);

/** Undefined for a binary file. A stray zero byte does not make one of code or configuration. */
function salvageText(repo: Repository, path: string): SourceText | Unreadable | undefined {
  const bytes = repo.disk.readBytes(path);
  if (bytes instanceof Unreadable) return bytes;
  const isText =
    isSource(path) || isConfiguration(path) || isDocument(path) || !bytes.subarray(0, SNIFFED_BYTES).includes(0);
  return isText ? new SourceText(path, bytes.toString("utf8")) : undefined;
}

const listSuspectPaths = memoize(async (repo: Repository): Promise<string[]> => {
  const { listing } = repo.files;
  const { stored } = repo.disk;
  const [onDisk, inStore] = await Promise.all([grep(repo, []), stored.size > 0 ? grep(repo, ["--cached"]) : []]);
  const wasSearched = (path: string): boolean =>
    stored.has(path) ? inStore !== undefined : onDisk !== undefined && !listing.get(path)?.isUnwatched;
  const isSearchable = (path: string): boolean =>
    !BINARY_EXTENSIONS.has(getExtension(path)) && !repo.policy.excludes(path) && !!repo.disk.stat(path)?.isFile();

  const hint = new RegExp(HINT);
  const mayHoldHint = (path: string): boolean => {
    const text = repo.disk.peek(path);
    return text === undefined || hint.test(text);
  };
  const rest = repo.scopedFiles.filter((path) => !wasSearched(path) && isShared(repo, path) && isSearchable(path));
  const found = [...(onDisk ?? []), ...(inStore ?? []).filter((path) => stored.has(path))].filter(isSearchable);
  return dedupe([...found, ...rest.filter(mayHoldHint)]).sort();
});

/** Undefined without git, where it was built without Perl-compatible expressions, and where it could not open a file. */
async function grep(repo: Repository, where: string[]): Promise<string[] | undefined> {
  if (!repo.git) return undefined;
  // Without `--text`, the attributes `-diff` and `binary` would hide a file.
  const options = ["-z", "--text", "-l", "-P", "--no-textconv", "-e", `${HINT}|${UTF16_HINT}`];
  const args = ["grep", ...where, ...options, "--", `:(literal)${repo.scope || "."}`];
  const { status, stdout, stderr } = await runGit(repo.disk.root, args);
  return (status === 0 || status === 1) && !/^error:/m.test(stderr) ? stdout.split("\0").filter(Boolean) : undefined;
}
