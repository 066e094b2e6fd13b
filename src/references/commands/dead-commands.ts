// The documented commands that cannot run, and how well each is proved.
import words from "../../../standards/command-words.json" with { type: "json" };
import { type Guide, listExtensionGuides } from "../../agents/guides.js";
import { getWordsAround } from "../../markdown/sentences.js";
import { listScriptNames } from "../../repo/commands/package-scripts.js";
import { listRemovedTasks } from "../../repo/commands/removed-tasks.js";
import type { DeadReason } from "../../repo/commands/resolution.js";
import { findMissingTestPath } from "../../repo/commands/test-paths.js";
import { isExamplePath } from "../../repo/files/path-shapes.js";
import { findDeletions } from "../../repo/git/history.js";
import { listNodePackages, type Package } from "../../repo/manifests.js";
import type { Repository } from "../../repo/repository.js";
import { getExtension, getName, getParent, isWithin, joinPath } from "../../system/paths.js";
import { dedupe } from "../../text/collections.js";
import { getTextAt } from "../../text/source-text.js";
import { findNearMiss } from "../../text/wording.js";
import { isHypothetical } from "../claims.js";
import { findEndingWith } from "../paths/path-lookup.js";
import { isExcused } from "./command-excuses.js";
import { type DocumentedCommand, findCommands, findDocumentedCommands, getTextAround } from "./documented-commands.js";

interface Suspect {
  command: DocumentedCommand;
  reason: DeadReason;
  suggestion?: string;
  /** Set in a skill, subagent or slash command. */
  guide?: Guide;
  /** It is a test's path, given to show how one test is run. */
  isSample?: boolean;
}

export interface DeadCommand extends Suspect {
  /** It cannot start, and no wording or guess of a folder is needed to say so. */
  isProved: boolean;
  /** The other packages that have the script. */
  owners: Package[];
}

/** Whether a command names a script or target that is not there. A path alone in a sentence is judged as a path. */
export function namesDeadTask({ state, step: { resolution }, place, snippet }: DocumentedCommand): boolean {
  const text = getTextAt(place);
  const isLonePath = !!snippet.passage && !text.includes(" ") && !(snippet.isListed && getExtension(text) === "");
  return state === "dead" && resolution.state === "dead" && resolution.tasks.length > 0 && !isLonePath;
}

const SAMPLE_WORDS = new Set(words.samples.split(" "));
const ORDER_WORDS = new Set(words.orders.split(" "));

/** "Run a single test", "运行单个测试". */
function speaksOfSamples({ snippet }: DocumentedCommand): boolean {
  const text = getTextAround(snippet).toLowerCase();
  return (
    text.split(/[^\p{L}.]+|\.(?!\p{L})/u).some((word) => SAMPLE_WORDS.has(word)) ||
    words.samplesWithoutSpaces.split(" ").some((word) => text.includes(word))
  );
}

function findSuspect(repo: Repository, command: DocumentedCommand, guide?: Guide): Suspect | [] {
  const { step, snippet, home } = command;
  const { resolution } = step;
  if (resolution.state === "dead")
    return namesDeadTask(command)
      ? { command, guide, reason: resolution.reason, suggestion: resolution.suggestion }
      : [];
  const missing = command.reason ? undefined : findMissingTestPath(repo, step, home);
  if (!missing) return [];
  const reason: DeadReason = { kind: "no-test-path", name: repo.display(missing.path), path: missing.path };
  if (isExcused({ repo, home, snippet, step, reason })) return [];
  return { command, guide, reason, isSample: missing.hasSelector || speaksOfSamples(command) };
}

/** A guide without any of these names no script or target, and need not be parsed. */
const MAY_NAME_TASK =
  /\b(npm|pnpm|yarn|bun|composer|make|just|task|test|pytest|rspec) |\.(sh|py|[cm]?[jt]s|rb|php|ps1)\b|\b(bin|scripts?)\//;

function findGuideSuspects(repo: Repository, guide: Guide): Suspect[] {
  const { source, home, bases, pluginRoot, kind } = guide;
  // Of a plugin's commands, only those that run its own files are known to mean this repository.
  const hasOwnScripts =
    source.text.includes("CLAUDE_PLUGIN_ROOT") || (kind === "skill" && source.text.includes("scripts/"));
  if (pluginRoot === undefined ? !MAY_NAME_TASK.test(source.text) : !hasOwnScripts) return [];
  return findCommands(repo, source, home, { bases, projectRoot: pluginRoot ?? home }).flatMap((command) =>
    findSuspect(repo, command, guide),
  );
}

/** Where a skill would keep a script that it names, if it has a folder for it. */
function findOwnPath(repo: Repository, { guide, reason, command }: Suspect): string | undefined {
  if (!guide || reason.kind !== "no-file") return undefined;
  const own = getParent(guide.source.path);
  if (guide.kind === "skill" && own !== guide.home && isWithin(reason.path, own)) return reason.path;
  if (guide.pluginRoot !== undefined && getTextAt(command.place).includes("CLAUDE_PLUGIN_ROOT")) return reason.path;
  const written = reason.path.slice(guide.home.length).replace(/^\//, "");
  const inside = joinPath(own, written);
  // The same script may be in a skill that this one builds on.
  const isBundled = guide.kind === "skill" && written.includes("/") && repo.files.isDirectory(getParent(inside));
  return isBundled && findEndingWith(repo, written).length === 0 ? inside : undefined;
}

/** A slip of the pen, and not merely a name that starts like a real one. */
function isNearMiss({ reason, suggestion }: Suspect): boolean {
  if (reason.kind === "needs-run") return true;
  if (!suggestion || !("name" in reason) || getName(suggestion) === getName(reason.name)) return false;
  return findNearMiss(getName(reason.name), [getName(suggestion)]) !== undefined;
}

async function findRemoved(repo: Repository, suspects: Suspect[]): Promise<Set<Suspect>> {
  const paths = dedupe(suspects.flatMap(({ reason }) => ("path" in reason ? reason.path : [])));
  const deletions = await findDeletions(repo, paths);
  const removed = new Set<Suspect>();
  for (const suspect of suspects) {
    const { reason, guide } = suspect;
    if ("path" in reason && deletions.has(reason.path)) removed.add(suspect);
    // A script that instructions name is proved missing by its manifest, and needs no history.
    const manifest =
      reason.kind === "no-script" ? reason.manifest : reason.kind === "no-task" ? reason.file : undefined;
    if (!guide || manifest === undefined || !("name" in reason)) continue;
    if ((await listRemovedTasks(repo, joinPath(repo.scope, manifest))).has(reason.name)) removed.add(suspect);
  }
  return removed;
}

/** In a code block, as an item or a cell of its own, or after "run" or a colon; not in passing. */
function isOrdered({ snippet: { form, passage, place, around } }: DocumentedCommand): boolean {
  if (isHypothetical(around)) return false;
  if (form !== "span" || !passage) return form === "block";
  const { before, after } = getWordsAround(passage, place);
  const lead = before.toLowerCase().replace(/[^\p{L}:：]+$/u, "");
  const isOneOfSeveral = /\bor$|\be\.?g\b/.test(lead) || /^\W*or\b/.test(after);
  return !isOneOfSeveral && (lead === "" || /[:：]$/.test(lead) || ORDER_WORDS.has(lead.split(/\s/).at(-1) ?? ""));
}

function listOwners(repo: Repository, { reason, command }: Suspect): Package[] {
  if ((reason.kind !== "no-task" && reason.kind !== "no-script") || command.step.invocation.program === "composer")
    return [];
  const [name = ""] = command.step.resolution.tasks;
  return listNodePackages(repo).filter(
    (found) => listScriptNames(found).includes(name) && !repo.policy.excludes(found.path),
  );
}

/** Whether the command says where it runs, or no other folder would do better. */
function isFolderPlain(repo: Repository, { reason, command }: Suspect, owners: Package[]): boolean {
  const isMoved = command.step.command.moves.length > 0;
  switch (reason.kind) {
    case "no-script":
      return isMoved || owners.length === 0;
    case "no-task":
      return isMoved || repo.files.findNamed(getName(reason.file)).length <= 1;
    case "no-file":
      return (
        getParent(reason.path) !== command.home &&
        repo.files.isDirectory(getParent(reason.path)) &&
        findEndingWith(repo, getName(reason.path)).length === 0
      );
    default:
      return reason.kind === "needs-run";
  }
}

/** As in `go test ./package`. */
const STAND_IN_FOLDERS = ["package", "dir", "directory", "folder"];

/** Whether anything shows that a command means this repository, where history does not. */
function isMeant(repo: Repository, suspect: Suspect): boolean {
  const { guide, reason, isSample } = suspect;
  if (guide) return guide.pluginRoot === undefined && isNearMiss(suspect);
  if (reason.kind !== "no-test-path") return true;
  // A sample's own name may be made up, but it is put in a real folder.
  const folder = getParent(reason.path);
  const lacksFolder = !repo.files.isDirectory(folder) && findEndingWith(repo, folder).length === 0;
  return (
    !isExamplePath(reason.path) && !STAND_IN_FOLDERS.includes(repo.display(reason.path)) && (!isSample || lacksFolder)
  );
}

export async function findDeadCommands(repo: Repository): Promise<DeadCommand[]> {
  const suspects = [
    ...findDocumentedCommands(repo).flatMap((command) => findSuspect(repo, command)),
    ...listExtensionGuides(repo).flatMap((guide) => findGuideSuspects(repo, guide)),
  ];
  const removed = await findRemoved(
    repo,
    suspects.filter(({ guide }) => guide?.pluginRoot === undefined),
  );
  return suspects.flatMap((suspect): DeadCommand | [] => {
    const owners = listOwners(repo, suspect);
    const { command, guide, reason } = suspect;
    if (removed.has(suspect)) return { ...suspect, owners, isProved: isOrdered(command) && owners.length === 0 };
    const path = findOwnPath(repo, suspect);
    if (path !== undefined)
      return { ...suspect, reason: { kind: "no-file", name: repo.display(path), path }, owners, isProved: false };
    if (!isMeant(repo, suspect)) return [];
    const isPlain = !guide && reason.kind !== "no-test-path" && isFolderPlain(repo, suspect, owners);
    return { ...suspect, owners, isProved: isPlain && isOrdered(command) };
  });
}
