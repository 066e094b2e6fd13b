import { listInstructionFiles } from "../../src/agents/instructions.js";
import { fixByCompleting } from "../../src/engine/file-fixes.js";
import { type Rule, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import { hasContent } from "../../src/markdown/substance.js";
import { findPathReferences } from "../../src/references/paths/path-verdicts.js";
import { isDocument, isForeign, isTestPath } from "../../src/repo/files/file-roles.js";
import type { Repository } from "../../src/repo/repository.js";
import { getName, getParent, listAncestors } from "../../src/system/paths.js";
import { groupBy } from "../../src/text/collections.js";
import defaults from "../../standards/thresholds.json" with { type: "json" };

const INDEX = /^(\d+[-_])?(readme|_?index|summary|toc|contents|overview|skill|_sidebar)\b/i;
/** Tools read these folders; nobody browses them. */
const MACHINE_READ =
  /(^|\/)(\.[^/]+|_?posts|blog|content|changelogs?(\.d)?|changes|news(fragments)?|release[-_]notes|resources|locales?|i18n|skills|prompts)\//i;
const SITE_NAVIGATION =
  /^(mkdocs\.ya?ml|docusaurus\.config\.\w+|sidebars\.\w+|book\.toml|conf\.py|mint\.json|docs\.json|_config\.yml|\.vitepress|_?meta\.\w+|_?toc\.ya?ml)$/;

function isIndexed(repo: Repository, folder: string, documents: string[]): boolean {
  const isIndex = (text = ""): boolean =>
    hasContent(text) || documents.filter((path) => text.includes(getName(path))).length >= documents.length / 2;
  if (documents.some((path) => INDEX.test(getName(path)) && isIndex(repo.read(path)?.text))) return true;
  const isInSite = listAncestors(folder).some((above) =>
    repo.files.listChildren(above).some((path) => SITE_NAVIGATION.test(getName(path))),
  );
  if (isInSite || listInstructionFiles(repo).length === 0) return isInSite;
  const named = new Set(
    findPathReferences(repo).flatMap(({ verdict }) => (verdict.state === "live" ? verdict.path : [])),
  );
  return documents.filter((path) => named.has(path)).length >= documents.length / 2;
}

const notes = Object.fromEntries(
  Array.from({ length: defaults.documentsWithoutIndex + 1 }, (_, index) => [
    `docs/topic-${index + 1}.md`,
    "Notes on one topic.\n",
  ]),
);

export const documentIndex: Rule = {
  id: "F4",
  name: "document-index",
  dimension: "findability",
  severity: "note",
  title: "Large folders of documents have an index",
  description: `To find one of more than ${defaults.documentsWithoutIndex} documents, an agent opens them in turn. A README or index in the folder, a documentation site's navigation, or instructions that name at least half of them spare it that.`,
  remedy: "Add a README.md to the folder, with a line on each document.",
  evidence: ["agentlint-ai-claims"],
  examples: {
    good: { files: { "docs/README.md": "Start with topic-1.md, which explains the data model.\n", ...notes } },
    bad: { files: notes },
  },
  check(repo) {
    const { thresholds } = repo.policy;
    const documents = repo.scopedFiles.filter((path) => {
      if (!isDocument(path) || getParent(path) === repo.scope) return false;
      const shown = repo.display(path);
      return (
        !isForeign(shown) && !MACHINE_READ.test(shown) && (!isTestPath(shown) || /(^|\/)(docs?|specs)\//.test(shown))
      );
    });
    const large = [...groupBy(documents, getParent)].filter(
      ([, paths]) => paths.length > thresholds.documentsWithoutIndex,
    );
    if (large.length === 0)
      return skipCheck(`No folder holds more than ${thresholds.documentsWithoutIndex} documents.`);
    return scoreFaults(
      large
        .filter(([folder, paths]) => !isIndexed(repo, folder, paths))
        .map(([folder, paths]) => {
          const subject = `${repo.display(folder)}/`;
          return {
            at: paths[0],
            subject,
            message: `${subject} holds ${paths.length} documents and no index.`,
            help: `Add ${subject}README.md, with a line on each document.`,
            fix: fixByCompleting(repo, `${folder}/README.md`, { name: "index", documents: paths }),
          };
        }),
    );
  },
};
