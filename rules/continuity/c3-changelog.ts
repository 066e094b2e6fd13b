import { failCheck, passCheck, type Rule } from "../../src/engine/rule.js";
import { measureSubstance } from "../../src/markdown/substance.js";
import { listAllWorkflowSteps } from "../../src/repo/ci/workflows.js";
import { isForeign } from "../../src/repo/files/file-roles.js";
import type { Repository } from "../../src/repo/repository.js";
import { getName, getParent } from "../../src/system/paths.js";

const CHANGELOG = /^(change[-_]?log|changes|history|news|releases|release[-_]?notes)(\.(md|mdx|rst|txt|adoc))?$/i;
const FRAGMENT_FOLDER = /(^|\/)(changelogs?|changelog\.d|newsfragments|\.changes|release[-_]?notes)$/i;
/** What a changelog's template says before it has any entry. */
const PREAMBLE = /^.*(notable changes|keep a changelog|semantic versioning|^\[[^\]]+\]: ).*$/gim;
const RELEASE_TOOLING =
  /(^|\/)(\.changeset\/config\.json|release-please-config\.json|\.releaserc(\.\w+)?|release\.config\.[cm]?js|\.release-it\.\w+|\.versionrc(\.\w+)?|cliff\.toml|towncrier\.toml|\.?release-plz\.toml|\.?goreleaser\.ya?ml|\.github\/release(-drafter)?\.ya?ml)$/;
const RELEASE_ACTION =
  /release-please|release-drafter|semantic-release|changesets\/action|git-cliff|changelog-(builder|generator)/;

function hasEntries(repo: Repository, path: string): boolean {
  return (
    repo.files.isFile(path) && measureSubstance(repo.read(path)?.text.slice(0, 20_000).replace(PREAMBLE, "") ?? "") >= 2
  );
}

export const changelog: Rule = {
  id: "C3",
  name: "changelog",
  dimension: "continuity",
  severity: "note",
  title: "Changes are recorded",
  description:
    "A changelog tells the next session what changed and why, in fewer words than the history. It needs a real entry; changesets or release tooling that writes one count too.",
  remedy: "Keep a CHANGELOG.md, or adopt a tool that writes release notes.",
  evidence: ["agentlint-ai-claims"],
  examples: {
    good: { files: { "CHANGELOG.md": "## 1.1.0\n\n- Refunds are subtracted from the total.\n" } },
    bad: { files: { "CHANGELOG.md": "# Changelog\n\n## Unreleased\n" } },
  },
  check(repo) {
    const shared = repo.listAtHome("docs", "doc", ".github", ".changeset");
    const own = [...shared, ...repo.scopedFiles];
    const logs = own.filter(
      (path) =>
        (CHANGELOG.test(getName(path)) || (FRAGMENT_FOLDER.test(getParent(path)) && /\.(md|rst)$/.test(path))) &&
        !isForeign(repo.display(path)),
    );
    const record =
      logs.find((path) => hasEntries(repo, path)) ??
      shared.find((path) => RELEASE_TOOLING.test(path) && /\w["']?\s*[:=]/.test(repo.read(path)?.text ?? "")) ??
      listAllWorkflowSteps(repo).find(({ uses }) => RELEASE_ACTION.test(uses ?? ""))?.data.place.source.path;
    if (record) return passCheck(`${repo.display(record)} records them.`);
    const empty = logs.find((path) => repo.files.isFile(path));
    const message = empty
      ? `${repo.display(empty)} has no entry.`
      : "There is no changelog, and no tooling that writes one.";
    return failCheck({ at: empty, subject: "changelog", message });
  },
};
