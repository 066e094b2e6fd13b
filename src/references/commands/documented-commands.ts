import { listInstructionFiles } from "../../agents/instructions.js";
import { getReadableText, type Passage } from "../../markdown/outline.js";
import { type Step, trace } from "../../repo/commands/execution.js";
import type { Purpose } from "../../repo/commands/purposes.js";
import type { DeadReason } from "../../repo/commands/resolution.js";
import { followMoves } from "../../repo/commands/resolve.js";
import { TASK_RUNNERS } from "../../repo/commands/task-runners.js";
import { findIdleReason, listPurposes } from "../../repo/commands/work.js";
import { isForeign } from "../../repo/files/file-roles.js";
import { detectEcosystem, findNearest } from "../../repo/manifests.js";
import type { Repository } from "../../repo/repository.js";
import { getName, getParent, listAncestors } from "../../system/paths.js";
import { dedupe, groupBy, memoize } from "../../text/collections.js";
import type { Place, SourceText } from "../../text/source-text.js";
import { isExcused } from "./command-excuses.js";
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
  snippet: Snippet;
  /** The folder that its document belongs to. */
  home: string;
}

export const findDocumentedCommands = memoize((repo: Repository): DocumentedCommand[] =>
  listInstructionFiles(repo).flatMap(({ source, home }) => findCommands(repo, source, home)),
);

interface Setting {
  /** Further folders that the document's commands may start from. */
  bases?: readonly string[];
  /** What the root variables stand for. */
  projectRoot?: string;
}

export function findCommands(
  repo: Repository,
  source: SourceText,
  home: string,
  setting: Setting = {},
): DocumentedCommand[] {
  const commands = findSnippets(source).flatMap((snippet) => judgeSnippet(repo, snippet, home, setting));
  const lists = groupBy(commands, ({ passage, snippet }) => (passage?.opensItem ? passage.peers : snippet.around));
  const advice = new Set([...lists.values()].filter(surveysEcosystems).flat());
  return commands.map((command) =>
    command.state === "dead" && advice.has(command) ? { ...command, state: "unknown" } : command,
  );
}

/** "`npm run build`, `mvn package`, `cargo build`": tools of several stacks that are not here make a list general advice. */
function surveysEcosystems(commands: DocumentedCommand[]): boolean {
  const absent = commands.flatMap(({ step: { resolution } }) =>
    resolution.state === "dead" && resolution.reason.kind === "no-project" ? resolution.reason.label : [],
  );
  return dedupe(absent).length > 1;
}

function judgeSnippet(
  repo: Repository,
  snippet: Snippet,
  home: string,
  { bases = [], projectRoot }: Setting,
): DocumentedCommand[] {
  const { script, place, passage, earlierMoves } = snippet;
  const traceFrom = (directory: string, moves: string): Step[] =>
    trace(repo, { script: `${moves}\n${script}`, directory, place, isShell: true }, projectRoot).steps.filter(
      ({ command }) => command.start > moves.length,
    );
  const first = traceFrom(home, earlierMoves);
  const retries = first.some(findIdleReason)
    ? dedupe([...bases, ...findOtherFolders(repo, snippet, home)]).flatMap((folder) =>
        dedupe([earlierMoves, ""]).map((moves) => traceFrom(folder, moves)),
      )
    : [];

  return first.map((original, index): DocumentedCommand => {
    const attempts = [original, ...retries.flatMap((steps) => steps[index] ?? [])];
    const step =
      attempts.find((attempt) => attempt.resolution.state === "live" && !findIdleReason(attempt)) ?? original;
    const reason = findIdleReason(step);
    // Where another folder has a task file that we cannot see into, the target may be there.
    const mayRunElsewhere =
      TASK_RUNNERS.has(step.invocation.program) &&
      !step.invocation.args.some((arg) => arg.startsWith("-")) &&
      attempts.some(({ resolution }) => resolution.state === "unknown" && resolution.tasks.length > 0);
    const isDoubted = reason && (mayRunElsewhere || isExcused({ repo, home, snippet, step, reason }));
    const state = isDoubted ? "unknown" : reason ? "dead" : step.resolution.state;
    return { place: step.place, step, purposes: listPurposes(step), state, reason, passage, snippet, home };
  });
}

/** Where else a reader might run a snippet: a folder above, that of an earlier step, or a project that the text names. */
function findOtherFolders(repo: Repository, snippet: Snippet, home: string): string[] {
  const words = new Set(
    getTextAround(snippet)
      .toLowerCase()
      .split(/[^\p{L}\d_-]+/u),
  );
  const projects = listProjectFolders(repo);
  const named = projects.filter((folder) => words.has(getName(folder).toLowerCase()));
  const entered = snippet.earlierFolders.flatMap(
    (_, index, moves) => followMoves(repo, home, moves.slice(0, index + 1)) ?? [],
  );
  // With no package at or above the file, the text can only mean one of those below.
  const below = findNearest(repo, home, "package.json") ? [] : projects.slice(0, MOST_PROJECTS_TRIED);
  return [...listAncestors(home), repo.scope, ...entered.toReversed(), ...named, ...below];
}

/** A snippet's own sentence, row or comment, with the headings and lead-ins above it. */
export function getTextAround({ around: { headings, leadIn, parents }, passage, comment }: Snippet): string {
  return [...headings, leadIn, ...parents, passage, ...(passage?.row ?? [])]
    .map((part) => (part ? getReadableText(part) : ""))
    .concat(comment)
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
