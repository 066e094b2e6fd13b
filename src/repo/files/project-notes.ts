// The documents that carry knowledge from one working session to the next.
import manualFolders from "../../../standards/manual-folders.json" with { type: "json" };
import { hasContent } from "../../markdown/substance.js";
import { getName, getParent } from "../../system/paths.js";
import { memoize } from "../../text/collections.js";
import type { SourceText } from "../../text/source-text.js";
import type { Repository } from "../repository.js";
import { isDocument, isForeign } from "./file-roles.js";

const HANDOFF =
  /(^|\/)(([\w-]+[-_.])?hand[-_]?(off|over)s?([-_.][\w-]+|\/[^/]+)?|(claude-|project[-_]|session[-_])?progress|(project|current)[-_](status|state)|session[-_](notes|log|state)|next[-_]steps|memory-bank\/activeContext)\.(md|txt)$|^(docs\/|\.planning\/)?(STATUS|STATE)\.md$/i;
const PLAN_FOLDER =
  /(^|\/)\.?(adrs?|decisions?|decision[-_]records|plans?|planning|exec-plans|specs?|specifications|rfcs?|proposals|designs?|design[-_]docs|prds?|openspec|taskmaster|architecture)\//i;
const PLAN_NAME =
  /(^|[-_. ])(plan|prd|spec|specification|roadmap|design|architecture|decisions|adr|rfc|requirements)([-_. ]|$)/i;
/** Documents for agents and templates for people are named like plans, but are none. */
const NOT_A_RECORD =
  /(^|\/)(\.(claude|agents|cursor|github|gemini|windsurf|codex)\/(?!plans\/|specs\/|hand)|skills\/)|template/i;

function listOwnFiles(repo: Repository): string[] {
  const above = repo.homes
    .slice(1)
    .flatMap((home) => [...repo.files.listChildren(home), ...repo.files.listUnder(home ? `${home}/docs` : "docs")]);
  return [...repo.scopedFiles, ...above].filter(
    (path) => /\.(md|mdx|rst|adoc|txt|json)$/i.test(path) && !NOT_A_RECORD.test(path) && !isForeign(repo.display(path)),
  );
}

const listCandidates = memoize(listOwnFiles);

export function listPlanCandidates(repo: Repository): string[] {
  return listCandidates(repo).filter(
    (path) =>
      getName(path) === "prd.json" || (isDocument(path) && (PLAN_FOLDER.test(path) || PLAN_NAME.test(getName(path)))),
  );
}

/** `docs/features/progress.md` is about a feature of that name. */
function isManualPage(path: string): boolean {
  return getParent(path)
    .split("/")
    .some((folder) => manualFolders.names.includes(folder.toLowerCase()));
}

export function listHandoffCandidates(repo: Repository): string[] {
  return listCandidates(repo).filter(
    (path) => (HANDOFF.test(path) || HANDOFF.test(repo.display(path))) && !isManualPage(repo.display(path)),
  );
}

export function readIfSubstantial(repo: Repository, path: string): SourceText | undefined {
  const source = repo.files.isFile(path) ? repo.read(path) : undefined;
  return hasContent(source?.text) ? source : undefined;
}

/** Notes that say where the work stands. */
export const listHandoffs = memoize((repo: Repository): SourceText[] =>
  listHandoffCandidates(repo).flatMap((path) => readIfSubstantial(repo, path) ?? []),
);

const OPEN_TASK = /^\s*[-*] \[ \] \S|^- Status: (pending|in_progress)|"passes":\s*false/m;

/** A plan or task list with work still open. */
export function findLivePlan(repo: Repository): string | undefined {
  const taskLists = listCandidates(repo).filter((path) => /(^|\/)(todo|tasks)\.md$/i.test(path));
  return [...taskLists, ...listPlanCandidates(repo).filter((path) => /plan|prd|task|active/i.test(path))]
    .filter((path) => !/(^|\/)(archived?|completed|done)\//i.test(path))
    .find((path) => OPEN_TASK.test(readIfSubstantial(repo, path)?.text ?? ""));
}
