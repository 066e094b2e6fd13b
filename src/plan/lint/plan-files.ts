// The plans, hat presets and check files of a repository, where their runners keep them.
import { parseJson } from "../../data/json.js";
import type { Repository } from "../../repo/repository.js";
import { getName, getParent, joinPath } from "../../system/paths.js";
import { dedupeBy, memoize } from "../../text/collections.js";
import { Unreadable } from "../../text/errors.js";
import type { Place, SourceText } from "../../text/source-text.js";
import { detectFormat, detectIntendedFormat, guessFormatByName, startsLikeJson } from "../formats/detect.js";
import type { LintedPlan, RunnerDemands, Stored } from "../formats/format.js";
import { findSideFile, listFolderFiles, MARKDOWN_PLANS, USUAL_PLACES } from "../formats/places.js";
import { createPlan, isOpen, type Task } from "../model.js";
import { Notices, Refusal } from "../notices.js";
import { readPlan } from "../store/codec.js";

export interface PlanFile extends LintedPlan {
  stored: Stored;
  /** Those of the runner that will be handed the file. */
  demands: RunnerDemands;
  allowsComments?: boolean;
  /** The tasks as the runner sees them, with their gates on. */
  shown: Task[];
  refusal?: Refusal;
}

const PRESETS = /^(ralph(\.[\w-]+)?|presets\/[^/]+)\.ya?ml$/;
const CHECK_FOLDERS = [".checks", ".agents/checks", ".continue/checks"];

export function isMarkdownCheck(name: string): boolean {
  return /^(?!readme\b).*\.md$/i.test(name);
}

export function listMarkdownChecks(repo: Repository): string[] {
  const paths = CHECK_FOLDERS.map((folder) => joinPath(repo.scope, folder)).flatMap((folder) =>
    repo.disk
      .names(folder)
      .filter(isMarkdownCheck)
      .map((name) => joinPath(folder, name)),
  );
  // One folder is often a link to another, for a second tool.
  return dedupeBy(paths, (path) => repo.disk.realPath(path)).filter((path) => !repo.policy.excludes(path));
}

type Kind = "plan" | "preset" | "checks";

function classifyFile(repo: Repository, path: string): Kind {
  if (/(^|\/)\.?checks\/[^/]+\.md$/i.test(path)) return "checks";
  if (!/\.ya?ml$/.test(path)) return "plan";
  const text = repo.read(path)?.text ?? "";
  if (startsLikeJson(text) && !/"checks"\s*:/.test(text)) return "plan";
  return /^(hats|event_loop|phases):/m.test(text) ? "preset" : "checks";
}

const listCandidates = memoize((repo: Repository): { path: string; kind: Kind }[] => {
  const discover = (): string[] => [
    ...USUAL_PLACES.map((place) => joinPath(repo.scope, place)).filter(
      (path) => repo.disk.stat(path) && !repo.policy.excludes(path),
    ),
    ...listMarkdownChecks(repo),
    ...repo.scopedFiles.filter((path) => {
      const inner = repo.scope === "" ? path : path.slice(repo.scope.length + 1);
      return (
        MARKDOWN_PLANS.test(inner) ||
        /^checks\.ya?ml$/.test(inner) ||
        (PRESETS.test(inner) && /^hats:/m.test(repo.read(path)?.text ?? ""))
      );
    }),
  ];
  return (repo.policy.plans ?? discover()).map((path) => ({ path, kind: classifyFile(repo, path) }));
});

function load(repo: Repository, path: string): SourceText | undefined {
  return repo.load("plans", path, (source) => source);
}

export function listSources(repo: Repository, kind: Kind): SourceText[] {
  return listCandidates(repo).flatMap((file) => (file.kind === kind && load(repo, file.path)) || []);
}

function loadStoredAt(repo: Repository, path: string): Stored {
  const isFolder = repo.disk.stat(path)?.isDirectory();
  const names = isFolder ? listFolderFiles((inner) => repo.disk.names(joinPath(path, inner))) : [""];
  const entries = names.map((name): [string, SourceText | undefined] => [name, load(repo, joinPath(path, name))]);
  const side = findSideFile(getName(path));
  if (side) entries.push([side.key, repo.read(joinPath(getParent(path), side.name))]);
  return new Map(entries.flatMap(([name, source]) => (source ? [[name, source] as const] : [])));
}

function readFile(path: string, stored: Stored, source: SourceText): PlanFile {
  const parsed = /^\s*[[{/]/.test(source.text) ? parseJson(source, true) : undefined;
  const json = parsed instanceof Unreadable ? undefined : parsed;
  const file: PlanFile = {
    path,
    stored,
    source,
    json,
    demands: guessFormatByName(path)?.demands ?? {},
    plan: createPlan({}),
    shown: [],
  };
  try {
    const intended = detectIntendedFormat(path, detectFormat(stored), json);
    file.demands = intended?.demands ?? {};
    file.allowsComments = intended?.allowsComments;
    const { plan, format, isOurs } = readPlan(stored, new Notices());
    return { ...file, plan, shown: isOurs ? format.read(stored, new Notices(), {}).plan.tasks : plan.tasks };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { ...file, refusal: error };
  }
}

/** A finished plan counts only when it is asked for by name. */
export const listPlanFiles = memoize((repo: Repository): PlanFile[] =>
  listCandidates(repo).flatMap(({ path, kind }) => {
    const stored = kind === "plan" ? loadStoredAt(repo, path) : undefined;
    const [source] = stored?.values() ?? [];
    if (!stored || !source) return [];
    const file = readFile(path, stored, source);
    const { tasks } = file.plan;
    const isFinished = !file.refusal && !tasks.some(isOpen) && (tasks.length > 0 || !file.demands.needsTasks);
    return isFinished && !repo.policy.plans ? [] : file;
  }),
);

/** How far past a task's first line its text is looked for. */
const TASK_LENGTH = 20_000;

export function locateLine({ stored, source }: PlanFile, file: string | undefined, line = 1): Place {
  const own = file === source.path ? source : ([...stored.values()].find(({ path }) => path === file) ?? source);
  const { start, end } = own.line(line);
  return own.place(start + Math.max(0, own.text.slice(start, Math.min(end, start + 200)).search(/\S/)), end);
}

/** Where a task says `text`, or else names its id. */
export function locateInTask(file: PlanFile, { origin, id }: Task, text = id): Place {
  const line = locateLine(file, origin?.file, origin?.line);
  const window = line.source.text.slice(line.start, line.start + TASK_LENGTH);
  for (const spelling of [JSON.stringify(text).slice(1, -1), text, text.slice(0, 30), id]) {
    const at = spelling === "" ? -1 : window.indexOf(spelling);
    if (at >= 0) return line.source.place(line.start + at, line.start + at + spelling.length);
  }
  return line;
}
