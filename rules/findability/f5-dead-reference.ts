import { listAllImports } from "../../src/agents/loading/launch.js";
import { type Rule, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import { listAnchors } from "../../src/markdown/anchors.js";
import { findBrokenLimit } from "../../src/markdown/parse.js";
import { findLikelyMeant } from "../../src/references/path-lookup.js";
import { findPathReferences, type PathReference } from "../../src/references/path-verdicts.js";
import { fixByRetargeting } from "../../src/references/retarget.js";
import { findTreeReferences } from "../../src/references/tree-diagrams.js";
import { findDeletions } from "../../src/repo/git/history.js";
import { findNewPlaces } from "../../src/repo/git/renames.js";
import type { Repository } from "../../src/repo/repository.js";
import { getName, joinPath } from "../../src/system/paths.js";
import { dedupe, groupBy } from "../../src/text/collections.js";
import type { Fault } from "../../src/text/fault.js";
import { findNearMiss } from "../../src/text/wording.js";

interface Fate {
  commit?: string;
  movedTo?: string;
}

/** A file of this very name exists once. */
function isOnlyOneElsewhere(repo: Repository, path: string, meant: string): boolean {
  return getName(path) === getName(meant) && repo.files.isFile(meant) && !/^(readme|index)\./i.test(getName(path));
}

function reportMissing(repo: Repository, { mention }: PathReference, path: string, { commit, movedTo }: Fate): Fault {
  const subject = mention.form === "tree" ? repo.display(path) + (mention.text.endsWith("/") ? "/" : "") : mention.text;
  const which = subject.includes("{") ? ` names \`${repo.display(path)}\`, which` : "";
  const history = commit ? `; commit ${commit} ${movedTo ? "moved" : "removed"} it` : "";
  const meant = movedTo ?? findLikelyMeant(repo, path);
  return {
    at: mention,
    subject,
    message: `\`${subject}\`${which} ${subject.includes("*") ? "matches no file" : `does not exist${history}`}.`,
    help: meant && (movedTo ? `It is now \`${repo.display(meant)}\`.` : `Did you mean \`${repo.display(meant)}\`?`),
    fix:
      meant === undefined
        ? undefined
        : fixByRetargeting(mention, path, meant, !movedTo && (!!commit || !isOnlyOneElsewhere(repo, path, meant))),
  };
}

function findDeadAnchor(repo: Repository, { mention }: PathReference, path: string): Fault | undefined {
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
    help: near ? `Did you mean \`#${near}\`?` : "Link to a heading that exists.",
  };
}

export const deadReference: Rule = {
  id: "F5",
  name: "dead-reference",
  dimension: "findability",
  severity: "error",
  title: "Links and paths in the instructions exist",
  description:
    "An agent follows a dead path, then searches or invents. Links, anchors, the entries of tree diagrams, and paths and globs presented as existing must exist, in that letter case. A path is left alone if git ignores it, if an existing path ends with it, or if its sentence creates, forbids or only illustrates it.",
  remedy: "Point the reference at the right place, or remove it.",
  evidence: ["codified-context-study", "context-files-study"],
  inputs: ["instructions"],
  examples: {
    good: {
      files: {
        "AGENTS.md": "Routes are in `src/routes.ts`. Do not create `src/utils.ts`.\n",
        "src/routes.ts": "export {};\n",
      },
    },
    bad: { files: { "AGENTS.md": "Routes are in `src/router.ts`.\n", "src/routes.ts": "export {};\n" } },
  },
  async check(repo) {
    const imports = groupBy(listAllImports(repo), ({ mention }) => `${mention.source.path}:${mention.start + 1}`);
    const references = [...findPathReferences(repo), ...findTreeReferences(repo)].filter(
      ({ mention }) =>
        mention.form !== "pointer" ||
        !imports
          .get(`${mention.source.path}:${mention.start}`)
          ?.some(({ mention: { end } }) => end >= mention.end && end <= mention.end + 3),
    );
    const absent = references.flatMap(({ verdict }) =>
      verdict.state === "doubtful" ? verdict.candidates : verdict.state === "missing" ? verdict.path : [],
    );
    const deleted = await findDeletions(repo, dedupe(absent));
    const moved = await findNewPlaces(repo, deleted);
    const getFate = (path: string): Fate => ({ commit: deleted.get(path), movedTo: moved.get(path) });

    const faults = references.flatMap((reference): Fault | Fault[] => {
      const { mention, verdict } = reference;
      if (verdict.state === "live") return findDeadAnchor(repo, reference, verdict.path) ?? [];
      if (verdict.state === "missing") return reportMissing(repo, reference, verdict.path, getFate(verdict.path));
      if (verdict.state === "wrong-case") {
        const actual = repo.display(verdict.actual);
        const message = `\`${mention.text}\` does not exist in that letter case.`;
        return {
          at: mention,
          subject: mention.text,
          message,
          help: `Write \`${actual}\`; Linux tells the two apart.`,
          fix: fixByRetargeting(mention, verdict.path, verdict.actual, false),
        };
      }
      if (verdict.state !== "doubtful") return [];
      const isRemoved = (removed: string): boolean => `/${removed}/`.includes(`/${joinPath(mention.text)}/`);
      const path =
        verdict.candidates.find((candidate) => deleted.has(candidate)) ??
        (repo.removed.some(isRemoved) ? verdict.candidates[0] : undefined);
      return path === undefined ? [] : reportMissing(repo, reference, path, getFate(path));
    });
    const isAnyLive = references.some(({ verdict }) => verdict.state === "live");
    return faults.length > 0 || isAnyLive ? scoreFaults(faults) : skipCheck("The instructions name no path.");
  },
};
