import { type Instructions, listInstructionFiles } from "../agents/instructions.js";
import { buildOutline } from "../markdown/outline.js";
import type { Repository } from "../repo/repository.js";
import { joinPath } from "../system/paths.js";
import { getTextAt } from "../text/source-text.js";
import { findDocumentedCommands } from "./commands/documented-commands.js";
import { findLivePaths } from "./paths/path-verdicts.js";

/** Whether the instructions name anything real: a live command, or a path that exists. */
export function isGrounded(repo: Repository): boolean {
  const files = listInstructionFiles(repo);
  return (
    findLivePaths(repo, files).some((path) => isSubstantial(repo, path)) ||
    findDocumentedCommands(repo).some(({ state }) => state === "live") ||
    files.some((file) => listsRealPath(repo, file))
  );
}

/** A file of one letter, or a folder of such files, is a name and nothing more. */
function isSubstantial(repo: Repository, path: string): boolean {
  const files = repo.files.isDirectory(path) ? repo.files.listUnder(path) : [path];
  return files.some((file) => (repo.disk.stat(file)?.size ?? 0) > 2);
}

function listsRealPath(repo: Repository, { source, home }: Instructions): boolean {
  const tokens = buildOutline(source).codeBlocks.flatMap(({ lines }) =>
    lines.flatMap((line) => getTextAt(line).match(/(?<![\w.-])[\w.-]+\/[\w./-]{0,300}/g) ?? []),
  );
  return tokens.some(
    (token) =>
      /\w/.test(token) && !!repo.files.getKind(joinPath(home, token)) && isSubstantial(repo, joinPath(home, token)),
  );
}
