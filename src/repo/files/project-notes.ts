// The documents that carry knowledge from one working session to the next.
import { hasContent } from "../../markdown/substance.js";
import { nameOf } from "../../system/paths.js";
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

function ownFiles(repo: Repository): string[] {
  const above = repo.homes
    .slice(1)
    .flatMap((home) => [...repo.files.childrenOf(home), ...repo.files.under(home ? `${home}/docs` : "docs")]);
  return [...repo.scopedFiles, ...above].filter(
    (path) => /\.(md|mdx|rst|adoc|txt|json)$/i.test(path) && !NOT_A_RECORD.test(path) && !isForeign(repo.display(path)),
  );
}

const candidates = memoize(ownFiles);

export function planCandidates(repo: Repository): string[] {
  return candidates(repo).filter(
    (path) =>
      nameOf(path) === "prd.json" || (isDocument(path) && (PLAN_FOLDER.test(path) || PLAN_NAME.test(nameOf(path)))),
  );
}

export function handoffCandidates(repo: Repository): string[] {
  return candidates(repo).filter((path) => HANDOFF.test(path) || HANDOFF.test(repo.display(path)));
}

export function withContent(repo: Repository, path: string): SourceText | undefined {
  const source = repo.files.isFile(path) ? repo.read(path) : undefined;
  return hasContent(source?.text) ? source : undefined;
}

/** Notes that say where the work stands. */
export const handoffs = memoize((repo: Repository): SourceText[] =>
  handoffCandidates(repo).flatMap((path) => withContent(repo, path) ?? []),
);

const OPEN_TASK = /^\s*[-*] \[ \] \S|^- Status: (pending|in_progress)|"passes":\s*false/m;

/** A plan or task list with work still open. */
export function livePlan(repo: Repository): string | undefined {
  const taskLists = candidates(repo).filter((path) => /(^|\/)(todo|tasks)\.md$/i.test(path));
  return [...taskLists, ...planCandidates(repo).filter((path) => /plan|prd|task|active/i.test(path))]
    .filter((path) => !/(^|\/)(archived?|completed|done)\//i.test(path))
    .find((path) => OPEN_TASK.test(withContent(repo, path)?.text ?? ""));
}
