// The reasons to think that an absent path means this repository. What has none is left to history.
import type { Guide } from "../../../agents/guides.js";
import { hasKnownExtension, isBuildOutput, isDocument } from "../../../repo/files/file-roles.js";
import { isExamplePath, isUsualFolder } from "../../../repo/files/path-shapes.js";
import { getFixedPart, isGlob } from "../../../repo/files/unseen.js";
import type { Repository } from "../../../repo/repository.js";
import { getExtension, getName, getParent, joinPath, leavesRoot, listAncestors } from "../../../system/paths.js";
import { dedupe, memoize } from "../../../text/collections.js";
import { isCalledFolder, isInStockText, isPlan } from "../../claims.js";
import { exists, findEndingWith, findFoldersCalled } from "../path-lookup.js";
import { findMentionsInPassage, findPathMentions } from "../path-mentions.js";
import { findTwin } from "../respellings.js";
import type { WrittenPath } from "../written-path.js";
import {
  findContextFolders,
  getFirstPart,
  isAsserted,
  isFileOrFolder,
  isManifestName,
  opensItem,
} from "../written-path.js";
import type { Reason, Ruling } from "./reason.js";
import { EXCUSED, NO_PATH, ruleMissing, ruleWrongCase } from "./reason.js";

/** In a list whose other items open with existing paths, this one is meant to exist too. */
function placeAmongLivePeers({ repo, bases, passage, text }: WrittenPath): string | undefined {
  const openers = passage.peers.slice(0, 40).flatMap((peer) => {
    const [first] = peer === passage ? [] : findMentionsInPassage(peer);
    return first?.form === "code" && first.start - peer.start <= 3 ? first.text : [];
  });
  const base = bases.find(
    (folder) =>
      openers.filter((opener) => exists(repo, joinPath(folder, opener))).length >= Math.max(2, openers.length * 0.7),
  );
  return base === undefined || isGlob(text) || !(hasKnownExtension(text) || text.endsWith("/"))
    ? undefined
    : joinPath(base, text);
}

/** An item under a parent item that opens with a folder describes what is in that folder. */
function placeUnderParent({ repo, ownBases: bases, passage, text }: WrittenPath): string | undefined {
  const parent = passage.parents.at(-1);
  const [first] = parent ? findMentionsInPassage(parent) : [];
  if (!parent || !first || parent.prose.slice(0, first.start - parent.start).trim().length > 1) return undefined;
  const folders = [...findContextFolders(repo, bases, parent), ...bases].map((base) => joinPath(base, first.text));
  const folder = folders.find((candidate) => repo.files.isDirectory(candidate));
  return folder === undefined || text.startsWith("/") ? undefined : joinPath(folder, text);
}

function measureExistingDepth(repo: Repository, path: string): number {
  return listAncestors(getFixedPart(path)).filter((folder) => repo.files.isDirectory(folder)).length;
}

/** Its first part is a folder that exists. Of several such places, the one that exists furthest. */
function placeUnderExistingFolder({ repo, bases, text }: WrittenPath): string | undefined {
  const [first = "", ...rest] = joinPath(text).split("/");
  if (rest.length === 0 || !(isFileOrFolder(text) || isUsualFolder(first) || rest.length > 1)) return undefined;
  return bases
    .filter((base) => first === ".." || repo.files.isDirectory(joinPath(base, first)))
    .map((base) => joinPath(base, text))
    .filter((path) => !leavesRoot(path))
    .sort((a, b) => measureExistingDepth(repo, b) - measureExistingDepth(repo, a))[0];
}

function placeUnderDeeperFolder({ repo, text }: WrittenPath): string | undefined {
  const parent = getParent(joinPath(text));
  if (parent === "" || text.startsWith("/") || isGlob(text) || !hasKnownExtension(text)) return undefined;
  const [holder, ...others] = findEndingWith(repo, parent);
  return holder !== undefined && others.length === 0 ? joinPath(holder, getName(text)) : undefined;
}

function placeUnderShortenedFolder({ repo, text }: WrittenPath): string | undefined {
  const [first = "", ...rest] = joinPath(text).split("/");
  if (rest.length < 2 || isGlob(text) || !isFileOrFolder(text)) return undefined;
  return findFoldersCalled(repo, first)
    .map((folder) => joinPath(folder, ...rest))
    .filter((place) => repo.files.isDirectory(getParent(place)))
    .sort((a, b) => a.length - b.length)[0];
}

/** A bare name, after a folder in its sentence that holds a file of the same stem and type. */
function placeInNamedFolder({ repo, bases, ownBases, text }: WrittenPath): string | undefined {
  const [stem, extension] = [text.split(".")[0], getExtension(text)];
  if (text.includes("/") || isGlob(text)) return undefined;
  const isKin = (path: string): boolean => getName(path).split(".")[0] === stem && getExtension(path) === extension;
  const folder = bases.find((base) => !ownBases.includes(base) && repo.files.listChildren(base).some(isKin));
  return folder === undefined ? undefined : joinPath(folder, text);
}

function placeAtHome({ bases, text }: WrittenPath): string {
  return joinPath(bases[0] ?? "", text);
}

/** Also below the folders that its first part may be short for, as `derive` is for `crates/ledger-derive`. */
function listCandidates({ repo, places, text }: WrittenPath): string[] {
  const [first = "", ...rest] = joinPath(text).split("/");
  const deeper = rest.length > 0 ? findFoldersCalled(repo, first) : [];
  return dedupe([...places, ...deeper.map((folder) => joinPath(folder, ...rest))]);
}

function leaveToHistory(path: WrittenPath): Ruling {
  return isGlob(path.text) ? EXCUSED : { state: "doubtful", candidates: listCandidates(path) };
}

/** The folders that the Agent Skills format gives a skill. */
const SKILL_FOLDERS = ["references", "reference", "scripts", "assets"];

function placeInSkillFolder(path: WrittenPath): string | undefined {
  const { repo, guide, text } = path;
  const [skill, first] = [getParent(guide.source.path), getFirstPart(text)];
  if (guide.kind !== "skill" || !SKILL_FOLDERS.includes(first) || !hasKnownExtension(text) || isGlob(text))
    return undefined;
  const isOwn = repo.files.isDirectory(joinPath(skill, first)) || (first.startsWith("reference") && isAsserted(path));

  return isOwn ? joinPath(skill, text) : undefined;
}

const LEAST_LIVE_PATHS = 3;
/** How many of the longer paths in a guide exist, outside the agents' own folders. */
const countPaths = memoize((repo: Repository) =>
  memoize(({ source, home }: Guide): { live: number; absent: number } => {
    const paths = dedupe(
      findPathMentions(source).flatMap(({ form, text }) =>
        form === "code" && /^\w\S*\/\w/.test(text) && isFileOrFolder(text) && !isExamplePath(text) ? text : [],
      ),
    );
    const live = paths.filter((path) => exists(repo, joinPath(home, path))).length;
    return { live, absent: paths.length - live };
  }),
);

/** In a folder that exists, where the guide describes this project or sends its reader there. */
function placeInProjectFolder(path: WrittenPath): string | undefined {
  const { repo, guide, text } = path;
  const place = joinPath(guide.home, text);
  const isInFolder = joinPath(text).includes("/") && repo.files.isDirectory(getParent(place));
  if (guide.kind === "instructions" || !isInFolder || !hasKnownExtension(text) || isGlob(text)) return undefined;
  const { live, absent } = countPaths(repo)(guide);
  const isMostlyLive = live >= Math.max(LEAST_LIVE_PATHS, absent * 2);
  // A toolkit's guide names many paths that this project lacks.
  return isMostlyLive || (isAsserted(path) && absent <= live + 1) ? place : undefined;
}

export const EVIDENCE_REASONS: Reason<WrittenPath>[] = [
  {
    name: "skill-file",
    summary: "It names a file in the skill's own `references`, `scripts` or `assets` folder.",
    examples: ["The steps come from `references/audit.md`."],
    exampleFile: ".claude/skills/close/SKILL.md",
    decide: (path) => ruleMissing(placeInSkillFolder(path)),
  },
  {
    name: "for-other-projects",
    summary: "It stands in a plugin, which is used in other projects. It is left alone.",
    examples: ["See `src/main.ts`."],
    exampleFile: "plugin/skills/audit/SKILL.md",
    decide: ({ guide }) => guide.pluginRoot !== undefined && EXCUSED,
  },
  {
    name: "route",
    summary: "It starts with a slash and has no extension, as a URL's path does. It is left alone.",
    examples: ["The route is `/docs/users`."],
    decide: ({ text }) => text.startsWith("/") && !hasKnownExtension(text) && NO_PATH,
  },
  {
    name: "any-project",
    summary: "It is a name that many projects have, so it may be meant in general. It is left alone.",
    examples: ["Pin versions in `requirements.txt`.", "Workflows go through `.circleci/`."],
    decide: (path) =>
      (isManifestName(path.text) || path.text.startsWith(".")) &&
      /^(\.\w+\/|[^/]+)$/.test(path.text) &&
      !isAsserted(path) &&
      !opensItem(path) &&
      EXCUSED,
  },
  {
    name: "guide-to-this-project",
    summary:
      "A skill, subagent or command places it in an existing folder, and sends its reader there or mostly names real paths.",
    examples: [
      "Read `docs/release.md` first.",
      "Touch `src/app.ts`, `src/billing/tax.ts`, `docs/guide.md` and `src/cart.ts`.",
    ],
    exampleFile: ".claude/commands/ship.md",
    decide: (path) => ruleMissing(placeInProjectFolder(path)),
  },
  {
    name: "reusable-guide",
    summary:
      "It stands in a skill, subagent or command, which is often written for any project. Only history can show it dead.",
    examples: ["See `src/models/user.ts`."],
    exampleFile: ".claude/commands/review.md",
    decide: (path) => path.guide.kind !== "instructions" && (path.text.includes("/") ? leaveToHistory(path) : EXCUSED),
  },
  {
    name: "in-a-plan",
    summary: "Its document is named as a plan, a specification or a guide to naming. Only history can show it dead.",
    examples: ["Refunds are in `src/refund.ts`."],
    exampleFile: ".claude/rules/refund-plan.md",
    decide: (path) => isPlan(path.guide.source) && leaveToHistory(path),
  },
  {
    name: "other-case",
    summary: "It exists in another letter case.",
    examples: ["The guide is `docs/Guide.md`."],
    decide: ({ repo, places }) => ruleWrongCase(repo, places),
  },
  {
    name: "build-output",
    summary: "A build would make it. Only history can show it dead.",
    examples: ["Reports land under `src/generated/report.json`."],
    decide: (path) => isBuildOutput(`${path.text}/`) && leaveToHistory(path),
  },
  {
    name: "include-path",
    summary: "It is a header as `#include` names it, which may be a library's. Only history can show it dead.",
    examples: ["Our wrappers follow `billing/format.h`."],
    decide: (path) =>
      /^[^/]+\/[^/]+\.(h|hpp|hh)$/.test(path.text) && !isUsualFolder(getFirstPart(path.text)) && leaveToHistory(path),
  },
  {
    name: "go-package",
    summary: "It is a Go package's short name, which may be a library's. Only history can show it dead.",
    examples: ["Wrap errors with `pkg/errors`."],
    decide: (path) =>
      /^pkg\/[a-z\d]+$/.test(path.text) && path.repo.files.findNamed("go.mod").length > 0 && leaveToHistory(path),
  },
  {
    name: "stock-text",
    summary: "It stands in guidelines that a tool writes for any project. Only history can show it dead.",
    examples: [
      "<laravel-boost-guidelines>\n\nCommands in `src/commands/` register themselves.\n\n</laravel-boost-guidelines>",
    ],
    decide: (path) => isInStockText(path.mention) && leaveToHistory(path),
  },
  {
    name: "under-existing-folder",
    summary: "It starts with a folder that exists.",
    examples: [
      "The entry point is `src/main.ts`.",
      "Do not edit `src/schema.ts`.",
      "設定は `src/config.ts` にあります。",
    ],
    decide: (path) => ruleMissing(placeUnderExistingFolder(path)),
  },
  {
    name: "under-deeper-folder",
    summary: "Its folder exists further down, and once only.",
    examples: ["Refunds are handled by `billing/refund.ts`."],
    decide: (path) => ruleMissing(placeUnderDeeperFolder(path)),
  },
  {
    name: "under-shortened-folder",
    summary: "Its folder exists below one whose name ends with its first part.",
    examples: ["`core/src/parse/` reads the attributes."],
    decide: (path) => ruleMissing(placeUnderShortenedFolder(path)),
  },
  {
    name: "usual-folder",
    summary: "It starts with a folder name that means one's own project, such as `scripts`.",
    examples: ["Releases go through `scripts/release.sh`."],
    decide: (path) =>
      joinPath(path.text).includes("/") &&
      !path.text.startsWith("/") &&
      isFileOrFolder(path.text) &&
      !(isGlob(path.text) && path.text.endsWith("/")) &&
      isUsualFolder(getFirstPart(path.text)) &&
      ruleMissing(placeAtHome(path)),
  },
  {
    name: "reader-is-sent",
    summary: "The text sends its reader there.",
    examples: ["See `SETUP.md` for the rest.", "## References\n\n- notes/plan.md"],
    decide(path) {
      const { text } = path;
      // A first folder that is absent and capitalised is usually the name of another project.
      const isDefinite = joinPath(text).includes("/")
        ? hasKnownExtension(text) && !/^[/A-Z]/.test(text)
        : !isGlob(text) && (isDocument(text) || (text.endsWith("/") && isUsualFolder(joinPath(text))));
      return isDefinite && isAsserted(path) && ruleMissing(placeAtHome(path));
    },
  },
  {
    name: "called-a-folder",
    summary: "Its sentence calls it a folder, and says what it holds.",
    examples: ["The `checks` directory holds the smoke scripts."],
    decide: (path) =>
      !isGlob(path.text) && isCalledFolder(path.passage, path.mention) && ruleMissing(placeAtHome(path)),
  },
  {
    name: "under-parent-item",
    summary: "It opens an item below one that names a folder.",
    examples: ["- `src/`\n  - `server.ts`: the server"],
    decide: (path) => opensItem(path) && ruleMissing(placeUnderParent(path)),
  },
  {
    name: "among-existing-items",
    summary: "It opens an item in a list whose other items open with existing paths.",
    examples: ["- `docs/`: guides\n- `src/`: code\n- `infra/`: servers"],
    decide: (path) => opensItem(path) && ruleMissing(placeAmongLivePeers(path)),
  },
  {
    name: "in-named-folder",
    summary: "A folder that is named nearby holds a file of the same stem and type.",
    examples: ["Guards are in `src/guards/`, where `login.ts` protects the pages."],
    decide: (path) => ruleMissing(placeInNamedFolder(path)),
  },
  {
    name: "respelling",
    summary: "Its name is a slip of an existing one.",
    examples: ["Totals come from `invoices.ts`."],
    decide: (path) => ruleMissing(findTwin(path)),
  },
  {
    name: "unproved",
    summary: "Nothing in the text shows that it means this repository. Only history can show it dead.",
    examples: ["Limits come from `limits.yaml`."],
    decide: (path) => (path.text.startsWith("/") ? EXCUSED : leaveToHistory(path)),
  },
];
