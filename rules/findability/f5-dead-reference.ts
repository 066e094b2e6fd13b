import { allImports } from "../../src/agents/loading/launch.js";
import { counted, notApplicable, type Rule } from "../../src/engine/rule.js";
import { anchorsOf } from "../../src/markdown/anchors.js";
import { brokenLimit } from "../../src/markdown/parse.js";
import { likelyMeant } from "../../src/references/path-lookup.js";
import { type PathReference, pathReferences } from "../../src/references/path-verdicts.js";
import { retargeted } from "../../src/references/retarget.js";
import { treeReferences } from "../../src/references/tree-diagrams.js";
import { deletions } from "../../src/repo/git/history.js";
import { newPlaces } from "../../src/repo/git/renames.js";
import type { Repository } from "../../src/repo/repository.js";
import { joinPath, nameOf } from "../../src/system/paths.js";
import { groupBy, unique } from "../../src/text/collections.js";
import type { Fault } from "../../src/text/fault.js";
import { nearMiss } from "../../src/text/wording.js";

interface Fate {
  commit?: string;
  movedTo?: string;
}

/** A file of this very name exists once. */
function isOnlyOneElsewhere(repo: Repository, path: string, meant: string): boolean {
  return nameOf(path) === nameOf(meant) && repo.files.isFile(meant) && !/^(readme|index)\./i.test(nameOf(path));
}

function missing(repo: Repository, { mention }: PathReference, path: string, { commit, movedTo }: Fate): Fault {
  const subject = mention.form === "tree" ? repo.display(path) + (mention.text.endsWith("/") ? "/" : "") : mention.text;
  const which = subject.includes("{") ? ` names \`${repo.display(path)}\`, which` : "";
  const history = commit ? `; commit ${commit} ${movedTo ? "moved" : "removed"} it` : "";
  const meant = movedTo ?? likelyMeant(repo, path);
  return {
    at: mention,
    subject,
    message: `\`${subject}\`${which} ${subject.includes("*") ? "matches no file" : `does not exist${history}`}.`,
    help: meant && (movedTo ? `It is now \`${repo.display(meant)}\`.` : `Did you mean \`${repo.display(meant)}\`?`),
    fix:
      meant === undefined
        ? undefined
        : retargeted(mention, path, meant, !movedTo && (!!commit || !isOnlyOneElsewhere(repo, path, meant))),
  };
}

function deadAnchor(repo: Repository, { mention }: PathReference, path: string): Fault | undefined {
  const fragment = mention.fragment?.toLowerCase().replace(/^user-content-/, "");
  const target = fragment && (mention.text === "" || /\.(md|markdown)$/i.test(path)) ? repo.read(path) : undefined;
  if (!fragment || !target || brokenLimit(target) || /^l\d+/.test(fragment) || anchorsOf(target).has(fragment))
    return undefined;
  // Renderers differ on emoji and punctuation, and a reader finds the heading either way.
  const letters = (anchor: string): string => anchor.replace(/[^\p{L}\d]/gu, "");
  if ([...anchorsOf(target)].some((anchor) => letters(anchor) === letters(fragment))) return undefined;
  const near = nearMiss(fragment, anchorsOf(target));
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
    const imports = groupBy(allImports(repo), ({ mention }) => `${mention.source.path}:${mention.start + 1}`);
    const references = [...pathReferences(repo), ...treeReferences(repo)].filter(
      ({ mention }) =>
        mention.form !== "pointer" ||
        !imports
          .get(`${mention.source.path}:${mention.start}`)
          ?.some(({ mention: { end } }) => end >= mention.end && end <= mention.end + 3),
    );
    const absent = references.flatMap(({ verdict }) =>
      verdict.state === "doubtful" ? verdict.candidates : verdict.state === "missing" ? verdict.path : [],
    );
    const deleted = await deletions(repo, unique(absent));
    const moved = await newPlaces(repo, deleted);
    const fateOf = (path: string): Fate => ({ commit: deleted.get(path), movedTo: moved.get(path) });

    const faults = references.flatMap((reference): Fault | Fault[] => {
      const { mention, verdict } = reference;
      if (verdict.state === "live") return deadAnchor(repo, reference, verdict.path) ?? [];
      if (verdict.state === "missing") return missing(repo, reference, verdict.path, fateOf(verdict.path));
      if (verdict.state === "wrong-case") {
        const actual = repo.display(verdict.actual);
        const message = `\`${mention.text}\` does not exist in that letter case.`;
        return {
          at: mention,
          subject: mention.text,
          message,
          help: `Write \`${actual}\`; Linux tells the two apart.`,
          fix: retargeted(mention, verdict.path, verdict.actual, false),
        };
      }
      if (verdict.state !== "doubtful") return [];
      const isRemoved = (removed: string): boolean => `/${removed}/`.includes(`/${joinPath(mention.text)}/`);
      const path =
        verdict.candidates.find((candidate) => deleted.has(candidate)) ??
        (repo.removed.some(isRemoved) ? verdict.candidates[0] : undefined);
      return path === undefined ? [] : missing(repo, reference, path, fateOf(path));
    });
    const isAnyLive = references.some(({ verdict }) => verdict.state === "live");
    return faults.length > 0 || isAnyLive ? counted(faults) : notApplicable("The instructions name no path.");
  },
};
