import { type Rule, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import { getJobText, joinStrings, listWorkflows, type Workflow } from "../../src/repo/ci/workflows.js";
import { isForeign } from "../../src/repo/files/file-roles.js";
import type { Repository } from "../../src/repo/repository.js";
import { getName } from "../../src/system/paths.js";
import type { Fault } from "../../src/text/fault.js";

const PUBLISHES =
  /\b(npm|pnpm|yarn|bun|cargo|uv|poetry|hatch|flit|vsce|pub|gradlew?)\b[^\n]* publish|twine upload|pypi-publish|npm-publish|nuget push|gem push|release-gem|mvnw? [^\n]*deploy|gh release create|(gh|create)-release|release-action|goreleaser/i;
const TAG = /GITHUB_REF|github[._]ref|tag_name|git describe/i;
const MANIFEST_VERSION =
  /package\.json|pyproject\.toml|Cargo\.toml|cargo (metadata|pkgid|read-manifest)|npm pkg get|npm_package_version|(poetry|uv|hatch) version|__version__|setup\.(py|cfg)|pom\.xml|project\.version|gradle\.properties|\.csproj|\.props|gemspec|version\.(rb|py|txt)|\bVERSION\b(?!=)|pubspec\.yaml|mix\.exs|manifest\.json/;
const COMPARES = /!==?|===?|-ne\b|-eq\b|\[\[? [^\n]* = |\btest [^\n]* = |\bgrep -\w*q|\bassert\b|\bdiff\b|\bcmp\b/;
const DERIVES =
  /\b(npm|pnpm|yarn|poetry|uv|hatch) version (--\S+ )*["']?(\$|from-git|--new-version)|npm pkg set version|set-version|versions:set|[-/]p:\w*Version=|-P\w*[vV]ersion\w*=|\b(sed|jq)\b[^\n]*version[^\n]*\$|(check|verify|validate|match)[\w-]*[-_](version|tag)|(version|tag)[\w-]*[-_](check|match)/i;
/** Tools that make the tag from the manifest, or the version from the tag. */
const RELEASE_TOOLS =
  /goreleaser|cargo[- ]dist|\bdist (plan|host)|semantic-release|release-please|changesets?\/action|release-plz|gitversion/i;

const VERSION_FIELD =
  /^\s*"?(version|VERSION_NAME)"?\s*[:=]\s*["']?\d|"version":\s*"\d|<Version(Prefix)?>\d|^ {0,4}<version>\d/m;
const VERSIONED_MANIFEST =
  /^(package\.json|pyproject\.toml|setup\.(py|cfg)|Cargo\.toml|pom\.xml|gradle\.properties|build\.gradle(\.kts)?|pubspec\.yaml|Directory\.Build\.props|.*\.csproj)$/;

function findVersionedManifest(repo: Repository): string | undefined {
  return repo.files.all.find((path) => {
    if (!VERSIONED_MANIFEST.test(getName(path)) || isForeign(path) || path.split("/").length > 3) return false;
    const text = repo.read(path)?.text ?? "";
    return (
      VERSION_FIELD.test(text) &&
      !(/"private":\s*true/.test(text) && path.includes("/")) &&
      !/"version":\s*"0\.0\.0/.test(text)
    );
  });
}

function findTagTrigger({ data, triggers }: Workflow): Fault["at"] {
  return data.get("on", "push")?.entry("tags")?.keyPlace ?? triggers.get("release");
}

export const releaseVersion: Rule = {
  id: "W9",
  name: "release-version",
  dimension: "workability",
  severity: "note",
  title: "A release from a tag agrees with the manifest's version",
  description:
    "An agent can push a tag without raising the version, or the reverse. A workflow that publishes on a tag should compare the two, or derive one from the other. It does not apply where no manifest holds a version.",
  remedy: "Fail the release when the tag and the manifest's version differ, or set the version from the tag.",
  evidence: ["agentlint-ai-claims"],
  inputs: ["ci"],
  examples: {
    good: {
      files: {
        "package.json": '{ "version": "1.2.0" }\n',
        ".github/workflows/release.yml":
          'on:\n  push:\n    tags: ["v*"]\njobs:\n  release:\n    runs-on: ubuntu-latest\n    steps:\n      - run: test "v$(jq -r .version package.json)" = "$GITHUB_REF_NAME"\n      - run: npm publish\n',
      },
    },
    bad: {
      files: {
        "package.json": '{ "version": "1.2.0" }\n',
        ".github/workflows/release.yml":
          'on:\n  push:\n    tags: ["v*"]\njobs:\n  release:\n    runs-on: ubuntu-latest\n    steps:\n      - run: npm publish\n',
      },
    },
  },
  check(repo) {
    const releases = listWorkflows(repo)
      .filter(findTagTrigger)
      .map((workflow) => ({
        workflow,
        text: [joinStrings(workflow.data.get("env")), ...workflow.jobs.map(getJobText)].join("\n"),
      }))
      .filter(({ text }) => PUBLISHES.test(text));
    if (releases.length === 0) return skipCheck("No workflow releases from a tag.");
    const manifest = findVersionedManifest(repo);
    if (!manifest) return skipCheck("No manifest holds a version, so the tag is the only one.");

    const agrees = (text: string): boolean =>
      RELEASE_TOOLS.test(text) ||
      (TAG.test(text) && (DERIVES.test(text) || (MANIFEST_VERSION.test(text) && COMPARES.test(text))));
    return scoreFaults(
      releases
        .filter(({ text }) => !agrees(text))
        .map(({ workflow }) => ({
          at: findTagTrigger(workflow),
          subject: repo.display(workflow.path),
          message: `This workflow releases a tag without comparing it with the version in ${repo.display(manifest)}.`,
        })),
    );
  },
};
