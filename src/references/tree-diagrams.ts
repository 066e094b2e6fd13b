// The paths in a drawing of a folder tree, each under its parent.
import { type Instructions, listInstructionFiles } from "../agents/instructions.js";
import { buildOutline, type CodeBlock } from "../markdown/outline.js";
import { hasKnownExtension, isBuildOutput, isDependency } from "../repo/files/file-roles.js";
import { isExamplePath, isPersonalConfiguration } from "../repo/files/path-shapes.js";
import { mayExistUnseen } from "../repo/files/unseen.js";
import type { Repository } from "../repo/repository.js";
import { getName, joinPath, listAncestors } from "../system/paths.js";
import { dedupe, memoize } from "../text/collections.js";
import { getTextAt, narrow, type Place } from "../text/source-text.js";
import { isDisclaimer, isHypothetical } from "./claims.js";
import { asModule, exists, findEndingWith, findInOtherCase } from "./path-lookup.js";
import { findMentionsInPassage } from "./path-mentions.js";
import type { PathReference, PathVerdict } from "./path-verdicts.js";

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
const NAME = /^[\p{L}\d_.@[(/][\p{L}\d_.@/[\]()+$-]*$/u;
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
  return entries.reduce((total, { name, children }) => total + Number(NAME.test(name)) + countEntries(children), 0);
}

function countLive(repo: Repository, folder: string, entries: Entry[]): number {
  return entries.reduce((total, { name, children }) => {
    const path = joinPath(folder, name);
    return total + (NAME.test(name) && exists(repo, path) ? 1 + countLive(repo, path, children) : 0);
  }, 0);
}

function judgeEntry(repo: Repository, folder: string, { name, remark, children }: Entry): PathVerdict {
  const path = joinPath(folder, name);
  if (!NAME.test(name) || name.includes("...")) return { state: "unknown" };
  if (exists(repo, path)) return { state: "live", path };
  const isShaped = hasKnownExtension(name) || name.endsWith("/") || children.length > 0;
  // A drawing often leaves a level out, or puts several names on a line.
  const isNearby = findEndingWith(repo, name).some(
    (other) => other.startsWith(folder) || getName(folder) === "" || children.length > 0,
  );
  const isExcused =
    mayExistUnseen(repo, path) ||
    isBuildOutput(`${name}/`) ||
    isDependency(`${path}/`) ||
    isPersonalConfiguration(path) ||
    !!asModule(repo, path) ||
    !!repo.disk.stat(path);
  if (
    !isShaped ||
    isNearby ||
    isExcused ||
    /^ [^\s#/(←<–—:-]|^[,|]/.test(remark) ||
    /[[(]|[a-z][-_]?0*[123]\.\w+$/.test(name) ||
    isExamplePath(name) ||
    isDisclaimer(remark)
  )
    return { state: "unknown" };
  const actual = findInOtherCase(repo, path);
  return actual ? { state: "wrong-case", path, actual } : { state: "missing", path };
}

/** What is under a missing folder is not judged: the folder is the one fault. */
function judgeEntries(repo: Repository, file: Instructions, folder: string, entries: Entry[]): PathReference[] {
  return entries.flatMap((entry) => {
    const verdict = judgeEntry(repo, folder, entry);
    const own: PathReference = { file, mention: { ...entry.place, text: entry.name, form: "tree" }, verdict };
    return [
      own,
      ...(verdict.state === "live" && repo.files.isDirectory(verdict.path)
        ? judgeEntries(repo, file, verdict.path, entry.children)
        : []),
    ];
  });
}

function findReferences(repo: Repository, file: Instructions, block: CodeBlock): PathReference[] {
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
    ? judgeEntries(repo, file, best.folder, best.entries)
    : [];
}

export const findTreeReferences = memoize((repo: Repository): PathReference[] =>
  listInstructionFiles(repo).flatMap((file) =>
    buildOutline(file.source).codeBlocks.flatMap((block) => findReferences(repo, file, block)),
  ),
);
