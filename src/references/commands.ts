import { listInstructionFiles } from "../agents/instructions.js";
import { getReadableText, type Passage, type Surroundings } from "../markdown/outline.js";
import { type Step, trace } from "../repo/commands/execution.js";
import type { Purpose } from "../repo/commands/purposes.js";
import type { DeadReason } from "../repo/commands/resolution.js";
import { getScript } from "../repo/commands/script-files.js";
import { findIdleReason, listPurposes } from "../repo/commands/work.js";
import { isForeign } from "../repo/files/file-roles.js";
import { detectEcosystem, findNearest } from "../repo/manifests.js";
import type { Repository } from "../repo/repository.js";
import { getName, getParent, listAncestors } from "../system/paths.js";
import { dedupe, memoize } from "../text/collections.js";
import type { Place, SourceText } from "../text/source-text.js";
import { isDenied, isForbiddenSection, isHypothetical, isIllustration } from "./claims.js";
import { findEndingWith } from "./path-lookup.js";
import { findSnippets, type Snippet } from "./snippets.js";

/** A command that a document tells its reader to run. */
export interface DocumentedCommand {
  place: Place;
  step: Step;
  purposes: Purpose[];
  /** `unknown` also covers a dead command that the text only illustrates. */
  state: "live" | "dead" | "unknown";
  /** Why it is dead. */
  reason?: DeadReason;
  /** The sentence that it stands in; absent in a code block. */
  passage?: Passage;
}

export const findDocumentedCommands = memoize((repo: Repository): DocumentedCommand[] =>
  listInstructionFiles(repo).flatMap(({ source, home }) => findCommands(repo, source, home)),
);

export function findCommands(repo: Repository, source: SourceText, home: string): DocumentedCommand[] {
  return findSnippets(source).flatMap((snippet) => {
    const traceFrom = (directory: string, moves: string): Step[] =>
      trace(repo, {
        script: `${moves}\n${snippet.script}`,
        directory,
        place: snippet.place,
        isShell: true,
      }).steps.filter(({ command }) => command.start > moves.length);
    const first = traceFrom(home, snippet.earlierMoves);
    const retries = first.some(findIdleReason)
      ? findOtherFolders(repo, snippet, home).flatMap((folder) =>
          dedupe([snippet.earlierMoves, ""]).map((moves) => traceFrom(folder, moves)),
        )
      : [];

    return first.map((original, index): DocumentedCommand => {
      const attempts = [original, ...retries.flatMap((steps) => steps[index] ?? [])];
      const step =
        attempts.find((attempt) => attempt.resolution.state === "live" && !findIdleReason(attempt)) ?? original;
      const { passage, around, place } = snippet;
      const reason = findIdleReason(step);
      const isSlip = step.resolution.state === "dead" && !!step.resolution.suggestion && !isForbiddenSection(around);
      const isExcused =
        reason !== undefined &&
        ((passage && (isDenied(passage, place) || isIllustration(passage, place))) ||
          (isHypothetical(around) && !isSlip) ||
          isLooselyNamed(repo, step));
      const state = isExcused ? "unknown" : reason ? "dead" : step.resolution.state;
      return { place: step.place, step, purposes: listPurposes(step), state, reason, passage };
    });
  });
}

/** A stand-in for any script, or the short name of a file that lies further down. */
function isLooselyNamed(repo: Repository, { invocation, resolution, command }: Step): boolean {
  const file = getScript(invocation)?.file;
  if (file !== undefined)
    return !file.includes("/") && command.moves.length === 0 && findEndingWith(repo, file).length > 0;
  return resolution.tasks.some((name) =>
    /^([A-Z]|foo|bar|xxx?|xyz|(script|task|target|recipe|command)([-_]name)?|(my|your|some)[-_:]\w+)$/.test(name),
  );
}

/** Where else a reader might run a snippet: a folder above, or a project that the text around it names. */
function findOtherFolders(repo: Repository, { around, passage, comment }: Snippet, home: string): string[] {
  const own = [passage, ...(passage?.row ?? [])].map((cell) => (cell ? getReadableText(cell) : "")).join(" ");
  const words = new Set(
    getTextAround(around, `${own} ${comment}`)
      .toLowerCase()
      .split(/[^\p{L}\d_-]+/u),
  );
  const projects = listProjectFolders(repo);
  const named = projects.filter((folder) => words.has(getName(folder).toLowerCase()));
  // With no package at or above the file, the text can only mean one of those below.
  const below = findNearest(repo, home, "package.json") ? [] : projects.slice(0, MOST_PROJECTS_TRIED);
  return dedupe([...listAncestors(home), repo.scope, ...named, ...below]);
}

function getTextAround({ headings, leadIn, parents }: Surroundings, own = ""): string {
  return [...headings, leadIn, ...parents]
    .map((passage) => (passage ? getReadableText(passage) : ""))
    .concat(own)
    .join(" ");
}

const MOST_PROJECTS_TRIED = 20;
const RUNNABLE_MANIFEST = /^(package\.json|composer\.json|Makefile|[Jj]ustfile|Taskfile\.ya?ml)$/;

const listProjectFolders = memoize((repo: Repository): string[] =>
  dedupe(
    repo.files.all
      .filter((path) => RUNNABLE_MANIFEST.test(getName(path)) || (detectEcosystem(path) && !/\.(py|swift)$/.test(path)))
      .filter((path) => !isForeign(path))
      .map(getParent),
  ),
);
