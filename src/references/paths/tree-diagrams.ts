// The paths in a drawing of a folder tree, each under its parent.
import type { Guide } from "../../agents/guides.js";
import { listInstructionGuides } from "../../agents/guides.js";
import { buildOutline, type CodeBlock } from "../../markdown/outline.js";
import type { Repository } from "../../repo/repository.js";
import { joinPath, listAncestors } from "../../system/paths.js";
import { dedupe, memoize } from "../../text/collections.js";
import { getTextAt, narrow, type Place } from "../../text/source-text.js";
import { isHypothetical } from "../claims.js";
import { exists, findEndingWith } from "./path-lookup.js";
import { findMentionsInPassage } from "./path-mentions.js";
import type { PathReference } from "./path-verdicts.js";
import { DRAWING_REASONS, DRAWN_NAME } from "./reasons/drawings.js";
import { judgeBy } from "./reasons/reason.js";

interface Entry {
  name: string;
  place: Place;
  /** What follows the name on its line. */
  remark: string;
  column: number;
  children: Entry[];
}

const BRANCH = /[├└┣┗╰]\s?[─━-]|[|`+\\]-- /;
const LINE = /^([\s│┃├└┣┗╰─━|`+\\-]*(?:\p{Extended_Pictographic}\ufe0f?\s*)?)([^\s#←]+)(.*)$/su;
/** Below this share of existing entries, a drawing shows a plan, a pattern or another project. */
const LEAST_LIVE_SHARE = 0.5;

function readRoots({ lines, language }: CodeBlock): Entry[] {
  const texts = lines.map(getTextAt);
  const isIndented =
    /^(|te?xt|plaintext|tree)$/.test(language) &&
    texts.some((text, index) => /^[\w./-]+\/(\s|$)/.test(text) && /^ +[\w.]/.test(texts[index + 1] ?? ""));
  if (!isIndented && !texts.some((text) => BRANCH.test(text))) return [];
  const roots: Entry[] = [];
  let open: Entry[] = [];
  for (const line of lines) {
    const [, prefix = "", name, remark = ""] = LINE.exec(getTextAt(line)) ?? [];
    // A line that hangs under a bar, with no branch of its own, goes on with the remark above.
    if (!name || !/[\p{L}\d.*<{/]/u.test(name) || (/[│┃|]/.test(prefix) && !BRANCH.test(prefix))) continue;
    const entry = {
      name,
      remark,
      place: narrow(line.source.place(line.start + prefix.length, line.end), name),
      column: prefix.length,
      children: [],
    };
    open = open.filter(({ column }) => column < entry.column - 1);
    (open.at(-1)?.children ?? roots).push(entry);
    open.push(entry);
  }
  return roots;
}

function countEntries(entries: Entry[]): number {
  return entries.reduce(
    (total, { name, children }) => total + Number(DRAWN_NAME.test(name)) + countEntries(children),
    0,
  );
}

function countLive(repo: Repository, folder: string, entries: Entry[]): number {
  return entries.reduce((total, { name, children }) => {
    const path = joinPath(folder, name);
    return total + (DRAWN_NAME.test(name) && exists(repo, path) ? 1 + countLive(repo, path, children) : 0);
  }, 0);
}

/** What is under a missing folder is not judged: the folder is the one fault. */
function judgeEntries(
  repo: Repository,
  file: Guide,
  block: CodeBlock,
  folder: string,
  entries: Entry[],
): PathReference[] {
  return entries.flatMap(({ name, remark, place, children }) => {
    const path = joinPath(folder, name);
    const verdict = judgeBy(DRAWING_REASONS, {
      repo,
      block,
      folder,
      name,
      path,
      remark,
      hasChildren: children.length > 0,
    });
    const own: PathReference = { file, mention: { ...place, text: name, form: "tree" }, verdict };
    const isEntered = verdict.state === "live" && repo.files.isDirectory(path);
    return [own, ...(isEntered ? judgeEntries(repo, file, block, path, children) : [])];
  });
}

function findReferences(repo: Repository, file: Guide, block: CodeBlock): PathReference[] {
  const roots = readRoots(block);
  if (roots.length === 0 || isHypothetical(block)) return [];
  const own = dedupe([...file.bases, ...listAncestors(file.home)]);
  const named = [block.leadIn, block.headings.at(-1)]
    .flatMap((passage) => (passage ? findMentionsInPassage(passage) : []))
    .flatMap(({ text }) => own.map((base) => joinPath(base, text)));
  const bases = [...own, ...named.filter((path) => repo.files.isDirectory(path))];
  const [only] = roots;
  // A single root may be the project's own name, or the short name of a folder further down.
  const readings = [
    ...bases.map((folder) => ({ folder, entries: roots })),
    ...(only && roots.length === 1 && !/^~|[<{]/.test(only.name)
      ? [...bases, ...findEndingWith(repo, only.name).slice(0, 20)].map((folder) => ({
          folder,
          entries: only.children,
        }))
      : []),
  ].map((reading) => ({ ...reading, live: countLive(repo, reading.folder, reading.entries) }));
  const best = readings.reduce((a, b) => (b.live > a.live ? b : a));
  return best.live >= 2 && best.live >= countEntries(best.entries) * LEAST_LIVE_SHARE
    ? judgeEntries(repo, file, block, best.folder, best.entries)
    : [];
}

export const findTreeReferences = memoize((repo: Repository): PathReference[] =>
  listInstructionGuides(repo).flatMap((file) =>
    buildOutline(file.source).codeBlocks.flatMap((block) => findReferences(repo, file, block)),
  ),
);
