import { type Instructions, instructionFiles } from "../agents/instructions.js";
import { outline } from "../markdown/outline.js";
import type { Repository } from "../repo/repository.js";
import { joinPath } from "../system/paths.js";
import { textAt } from "../text/source-text.js";
import { documentedCommands } from "./commands.js";
import { livePaths } from "./path-verdicts.js";

/** Whether the instructions name anything real: a live command, or a path that exists. */
export function isGrounded(repo: Repository): boolean {
  const files = instructionFiles(repo);
  return (
    livePaths(repo, files).some((path) => isSubstantial(repo, path)) ||
    documentedCommands(repo).some(({ state }) => state === "live") ||
    files.some((file) => listsRealPath(repo, file))
  );
}

/** A file of one letter, or a folder of such files, is a name and nothing more. */
function isSubstantial(repo: Repository, path: string): boolean {
  const files = repo.files.isDirectory(path) ? repo.files.under(path) : [path];
  return files.some((file) => (repo.disk.stat(file)?.size ?? 0) > 2);
}

function listsRealPath(repo: Repository, { source, home }: Instructions): boolean {
  const tokens = outline(source).codeBlocks.flatMap(({ lines }) =>
    lines.flatMap((line) => textAt(line).match(/(?<![\w.-])[\w.-]+\/[\w./-]{0,300}/g) ?? []),
  );
  return tokens.some(
    (token) =>
      /\w/.test(token) && !!repo.files.kind(joinPath(home, token)) && isSubstantial(repo, joinPath(home, token)),
  );
}
