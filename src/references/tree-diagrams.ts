// The paths in a drawing of a folder tree, each under its parent.
import { type Instructions, instructionFiles } from "../agents/instructions.js";
import { type CodeBlock, outline } from "../markdown/outline.js";
import { hasKnownExtension, isBuildOutput, isDependency } from "../repo/files/file-roles.js";
import { isExamplePath, isPersonalConfiguration } from "../repo/files/path-shapes.js";
import { mayExistUnseen } from "../repo/files/unseen.js";
import type { Repository } from "../repo/repository.js";
import { ancestorsOf, joinPath, nameOf } from "../system/paths.js";
import { memoize, unique } from "../text/collections.js";
import { narrow, type Place, textAt } from "../text/source-text.js";
import { isDisclaimer, isHypothetical } from "./claims.js";
import { asModule, endingWith, exists, inOtherCase } from "./path-lookup.js";
import { mentionsInPassage } from "./path-mentions.js";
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

function rootsOf({ lines, language }: CodeBlock): Entry[] {
  const texts = lines.map(textAt);
  const isIndented =
    /^(|te?xt|plaintext|tree)$/.test(language) &&
    texts.some((text, index) => /^[\w./-]+\/(\s|$)/.test(text) && /^ +[\w.]/.test(texts[index + 1] ?? ""));
  if (!isIndented && !texts.some((text) => BRANCH.test(text))) return [];
  const roots: Entry[] = [];
  let open: Entry[] = [];
  for (const line of lines) {
    const [, prefix = "", name, remark = ""] = LINE.exec(textAt(line)) ?? [];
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

function size(entries: Entry[]): number {
  return entries.reduce((total, { name, children }) => total + Number(NAME.test(name)) + size(children), 0);
}

function liveCount(repo: Repository, folder: string, entries: Entry[]): number {
  return entries.reduce((total, { name, children }) => {
    const path = joinPath(folder, name);
    return total + (NAME.test(name) && exists(repo, path) ? 1 + liveCount(repo, path, children) : 0);
  }, 0);
}

function verdictOn(repo: Repository, folder: string, { name, remark, children }: Entry): PathVerdict {
  const path = joinPath(folder, name);
  if (!NAME.test(name) || name.includes("...")) return { state: "unknown" };
  if (exists(repo, path)) return { state: "live", path };
  const isShaped = hasKnownExtension(name) || name.endsWith("/") || children.length > 0;
  // A drawing often leaves a level out, or puts several names on a line.
  const isNearby = endingWith(repo, name).some(
    (other) => other.startsWith(folder) || nameOf(folder) === "" || children.length > 0,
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
  const actual = inOtherCase(repo, path);
  return actual ? { state: "wrong-case", path, actual } : { state: "missing", path };
}

/** What is under a missing folder is not judged: the folder is the one fault. */
function judged(repo: Repository, file: Instructions, folder: string, entries: Entry[]): PathReference[] {
  return entries.flatMap((entry) => {
    const verdict = verdictOn(repo, folder, entry);
    const own: PathReference = { file, mention: { ...entry.place, text: entry.name, form: "tree" }, verdict };
    return [
      own,
      ...(verdict.state === "live" && repo.files.isDirectory(verdict.path)
        ? judged(repo, file, verdict.path, entry.children)
        : []),
    ];
  });
}

function referencesIn(repo: Repository, file: Instructions, block: CodeBlock): PathReference[] {
  const roots = rootsOf(block);
  if (roots.length === 0 || isHypothetical(block)) return [];
  const own = unique([...file.bases, ...ancestorsOf(file.home)]);
  const named = [block.leadIn, block.headings.at(-1)]
    .flatMap((passage) => (passage ? mentionsInPassage(passage) : []))
    .flatMap(({ text }) => own.map((base) => joinPath(base, text)));
  const bases = [...own, ...named.filter((path) => repo.files.isDirectory(path))];
  const [only] = roots;
  // A single root may be the project's own name, or the short name of a folder further down.
  const readings = [
    ...bases.map((folder) => ({ folder, entries: roots })),
    ...(only && roots.length === 1 && !/^~|[<{]/.test(only.name)
      ? [...bases, ...endingWith(repo, only.name).slice(0, 20)].map((folder) => ({ folder, entries: only.children }))
      : []),
  ].map((reading) => ({ ...reading, live: liveCount(repo, reading.folder, reading.entries) }));
  const best = readings.reduce((a, b) => (b.live > a.live ? b : a));
  return best.live >= 2 && best.live >= size(best.entries) * LEAST_LIVE_SHARE
    ? judged(repo, file, best.folder, best.entries)
    : [];
}

export const treeReferences = memoize((repo: Repository): PathReference[] =>
  instructionFiles(repo).flatMap((file) =>
    outline(file.source).codeBlocks.flatMap((block) => referencesIn(repo, file, block)),
  ),
);
