import { listExtensionGuides } from "../../src/agents/guides.js";
import { listAllImports } from "../../src/agents/loading/launch.js";
import type { Outcome } from "../../src/engine/rule.js";
import { type Rule, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import { listAnchors } from "../../src/markdown/anchors.js";
import { findBrokenLimit } from "../../src/markdown/parse.js";
import type { DeadPath } from "../../src/references/paths/dead-paths.js";
import { findDeadPaths } from "../../src/references/paths/dead-paths.js";
import { findLikelyMeant, nameAbsence } from "../../src/references/paths/path-lookup.js";
import type { PathMention } from "../../src/references/paths/path-mentions.js";
import { findPathReferences, judgePathsIn, type PathReference } from "../../src/references/paths/path-verdicts.js";
import { fixByRetargeting } from "../../src/references/paths/retarget.js";
import { findTreeReferences } from "../../src/references/paths/tree-diagrams.js";
import type { Repository } from "../../src/repo/repository.js";
import { getName } from "../../src/system/paths.js";
import { dedupeBy, groupBy } from "../../src/text/collections.js";
import type { Fault } from "../../src/text/fault.js";
import { findNearMiss } from "../../src/text/wording.js";

/** A file of this very name exists once. */
function isOnlyOneElsewhere(repo: Repository, path: string, meant: string): boolean {
  return getName(path) === getName(meant) && repo.files.isFile(meant) && !/^(readme|index)\./i.test(getName(path));
}

function reportMissing(repo: Repository, { mention, path, isProved, reason, commit, movedTo }: DeadPath): Fault {
  const subject = mention.form === "tree" ? repo.display(path) + (mention.text.endsWith("/") ? "/" : "") : mention.text;
  const which = subject.includes("{") ? ` names \`${repo.display(path)}\`, which` : "";
  const history = commit ? `; commit ${commit} ${movedTo ? "moved" : "removed"} it` : "";
  const meant = movedTo ?? findLikelyMeant(repo, path);
  return {
    at: mention,
    subject,
    severity: isProved ? "error" : "warning",
    reason,
    cause: nameAbsence(repo, mention.source.path, path),
    message: `\`${subject}\`${which} ${subject.includes("*") ? "matches no file" : `does not exist${history}`}.`,
    help: meant && (movedTo ? `It is now \`${repo.display(meant)}\`.` : `Did you mean \`${repo.display(meant)}\`?`),
    fix:
      meant === undefined
        ? undefined
        : fixByRetargeting(mention, path, meant, !movedTo && (!!commit || !isOnlyOneElsewhere(repo, path, meant))),
  };
}

function findDeadAnchor(repo: Repository, { file, mention, verdict }: PathReference): Fault | undefined {
  if (verdict.state !== "live" || file.kind !== "instructions") return undefined;
  const { path } = verdict;
  const fragment = mention.fragment?.toLowerCase().replace(/^user-content-/, "");
  const target = fragment && (mention.text === "" || /\.(md|markdown)$/i.test(path)) ? repo.read(path) : undefined;
  if (!fragment || !target || findBrokenLimit(target) || /^l\d+/.test(fragment) || listAnchors(target).has(fragment))
    return undefined;
  // Renderers differ on emoji and punctuation, and a reader finds the heading either way.
  const getLetters = (anchor: string): string => anchor.replace(/[^\p{L}\d]/gu, "");
  if ([...listAnchors(target)].some((anchor) => getLetters(anchor) === getLetters(fragment))) return undefined;
  const near = findNearMiss(fragment, listAnchors(target));
  return {
    at: mention,
    subject: `${mention.text}#${mention.fragment}`,
    message: `${repo.display(target.path)} has no heading or anchor \`#${mention.fragment}\`.`,
    reason: "dead-anchor",
    // The reader still reaches the right document.
    severity: "warning",
    help: near ? `Did you mean \`#${near}\`?` : "Link to a heading that exists.",
  };
}

function reportWrongCase(repo: Repository, { mention, verdict }: PathReference): Fault | undefined {
  if (verdict.state !== "wrong-case") return undefined;
  return {
    at: mention,
    subject: mention.text,
    severity: mention.form === "link" ? "error" : "warning",
    reason: verdict.reason,
    message: `\`${mention.text}\` does not exist in that letter case.`,
    help: `Write \`${repo.display(verdict.actual)}\`; Linux tells the two apart.`,
    fix: fixByRetargeting(mention, verdict.path, verdict.actual, false),
  };
}

/** Without the imports, which are F7's. */
function listReferences(repo: Repository): PathReference[] {
  const imports = groupBy(listAllImports(repo), ({ mention }) => `${mention.source.path}:${mention.start + 1}`);
  const isImport = ({ form, source, start, end }: PathMention): boolean =>
    form === "pointer" &&
    !!imports.get(`${source.path}:${start}`)?.some(({ mention }) => mention.end >= end && mention.end <= end + 3);
  return [
    ...findPathReferences(repo),
    ...findTreeReferences(repo),
    ...listExtensionGuides(repo).flatMap((guide) => judgePathsIn(repo, guide)),
  ].filter(({ mention }) => !isImport(mention));
}

function listExcused(references: PathReference[], dead: DeadPath[]): Outcome["excused"] {
  const reported = new Set(dead.map(({ mention }) => mention));
  const excused = references.filter(
    ({ mention, verdict: { state } }) => (state === "excused" || state === "doubtful") && !reported.has(mention),
  );
  return dedupeBy(excused, ({ mention }) => mention).map(({ mention, verdict }) => ({
    at: mention,
    subject: mention.text,
    reason: verdict.reason,
  }));
}

export const deadReference: Rule = {
  id: "F5",
  name: "dead-reference",
  dimension: "findability",
  severity: "error",
  title: "Links and paths in the instructions exist",
  description:
    "An agent follows a dead path, then searches or invents. Links, anchors, the entries of tree diagrams, and paths presented as existing must exist, in instructions, skills, subagents and commands. It is an error where a link or git's history proves it, and a warning where that rests on the wording. `--verbose` names the reason for each, and docs/paths.md lists them.",
  remedy: "Point the reference at the right place, or remove it.",
  evidence: ["codified-context-study", "context-files-study"],
  inputs: ["instructions", "paths"],
  readsGuides: true,
  examples: {
    good: {
      files: {
        "AGENTS.md": "Routes are in `src/routes.ts`. Do not create `src/utils.ts`.\n",
        "src/routes.ts": "export {};\n",
      },
    },
    bad: { files: { "AGENTS.md": "Start at [the routes](src/router.ts).\n", "src/routes.ts": "export {};\n" } },
  },
  async check(repo) {
    const references = listReferences(repo);
    const dead = await findDeadPaths(repo, references);
    const faults = [
      ...dead.map((path) => reportMissing(repo, path)),
      ...references.flatMap((reference) => findDeadAnchor(repo, reference) ?? reportWrongCase(repo, reference) ?? []),
    ];
    const isAnyLive = references.some(({ verdict }) => verdict.state === "live");
    const outcome = faults.length > 0 || isAnyLive ? scoreFaults(faults) : skipCheck("The instructions name no path.");
    return { ...outcome, excused: listExcused(references, dead) };
  },
};
