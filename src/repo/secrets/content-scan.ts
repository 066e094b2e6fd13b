import { getExtension } from "../../system/paths.js";
import { memoize } from "../../text/collections.js";
import type { SourceText } from "../../text/source-text.js";
import { runGit } from "../git/run-git.js";
import type { Repository } from "../repository.js";
import { SECRET_HINT } from "./credentials.js";
import { HOME_PATH_HINT } from "./home-paths.js";

const HINT = `${SECRET_HINT}|${HOME_PATH_HINT}|-(?<=agentlint-)disable`;
const BINARY_EXTENSIONS =
  /^(png|jpe?g|gif|webp|ico|pdf|zip|gz|jar|woff2?|ttf|otf|mp[34]|mov|wasm|so|dll|exe|bin|onnx)$/;

/** Whether a file is, or without git would be, shared with everyone who has the repository. */
export function isShared(repo: Repository, path: string): boolean {
  return repo.git ? repo.files.isTracked(path) : repo.files.has(path);
}

/** The shared files that may hold a secret, a home path or a suppression, found in one pass that runs beside our parsing. */
export const findSuspectFiles = memoize(async (repo: Repository): Promise<SourceText[]> => {
  const paths = ((await grep(repo)) ?? scan(repo)).filter((path) => !repo.policy.excludes(path));
  return paths.flatMap((path) => (repo.disk.stat(path)?.isFile() && repo.read(path)) || []);
});

/** Undefined without git, or where it was built without Perl-compatible expressions. */
async function grep(repo: Repository): Promise<string[] | undefined> {
  if (!repo.git) return undefined;
  const args = ["grep", "-z", "-I", "-l", "-P", "--no-textconv", "-e", HINT, "--", `:(literal)${repo.scope || "."}`];
  const { status, stdout } = await runGit(repo.disk.root, args);
  return status === 0 || status === 1 ? stdout.split("\0").filter(Boolean) : undefined;
}

function scan(repo: Repository): string[] {
  const hint = new RegExp(HINT);
  return repo.scopedFiles.filter((path) => {
    if (!isShared(repo, path) || BINARY_EXTENSIONS.test(getExtension(path))) return false;
    return hint.test(repo.disk.peek(path) ?? "");
  });
}
