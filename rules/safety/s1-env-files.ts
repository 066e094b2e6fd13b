import { addIgnoreRules, ENV_PATTERNS } from "../../src/engine/file-fixes.js";
import { addNotes, type Rule, scoreAllButNotes, skipCheck } from "../../src/engine/rule.js";
import type { Severity } from "../../src/engine/types.js";
import { isDependency, isFixture, isScaffold, isTestPath } from "../../src/repo/files/file-roles.js";
import type { Repository } from "../../src/repo/repository.js";
import { findAssignedSecrets, findSecrets, nameSecretAt } from "../../src/repo/secrets/credentials.js";
import { ENV_VARIANTS, isEnvFile, isForLocalUse, listEnvFolders } from "../../src/repo/secrets/env-files.js";
import { getName, joinPath } from "../../src/system/paths.js";
import type { Fault } from "../../src/text/fault.js";
import { count, formatList } from "../../src/text/wording.js";

const DECLARES_TEST_USE = /^(APP|NODE|RAILS)_ENV=["']?(ci|test|testing)\b/m;

/** Symfony's recipes write these sections, and its manual says to commit them and to keep real values in `.env.local`. */
const SYMFONY_DEFAULTS = /^###> symfony\//m;

/** For values that no service issued. */
function rateOwnValues(path: string, text: string): Severity {
  if (SYMFONY_DEFAULTS.test(text)) return "note";
  return isForLocalUse(path) ? "warning" : "error";
}

function findTrackedSecrets(repo: Repository, path: string): Fault[] {
  const source = repo.read(path);
  const secrets = source ? findAssignedSecrets(source) : [];
  const issued = source ? findSecrets(source) : [];
  // S6 reports the issued ones, so this points at what it would miss.
  const first =
    secrets.find(({ start, end }) => !issued.some((token) => token.start < end && start < token.end)) ?? secrets[0];
  if (!source || !first) return [];
  const subject = repo.display(path);
  const isIssued = issued.length > 0;
  if (!isIssued && DECLARES_TEST_USE.test(source.text)) return [];
  return [
    {
      at: source.place(first.start, first.end),
      cause: nameSecretAt(source, first.start),
      subject,
      severity: isIssued ? "error" : rateOwnValues(subject, source.text),
      message: `${subject} is tracked and holds ${count(secrets.length, "secret value")}.`,
      help: `Rotate the values, run \`git rm --cached ${subject}\`, and ignore the file.`,
    },
  ];
}

/** A file that is tracked on purpose holds shared defaults, and needs no rule. */
function isExposed(repo: Repository, path: string): boolean {
  return !repo.files.has(path) && !repo.ignoreRules.ignores(path);
}

export const envFiles: Rule = {
  id: "S1",
  name: "env-files",
  dimension: "safety",
  severity: "warning",
  title: "Environment files stay out of git",
  description:
    "Agents stage with `git add -A`. In a project that has, loads or documents an env file, `.env` and its variants must be ignored by the repository's own rules; a personal global ignore file protects nobody else. Elsewhere that is a note. A tracked one with secret values is an error, or a warning if it is for local use and no service issued them. The defaults that Symfony commits are a note. Examples, and tracked files with only harmless defaults, are fine.",
  remedy: "Add `.env` and `.env.*` to .gitignore, with `!.env.example` after them.",
  evidence: ["twelve-factor-config", "agentlint-ai-claims"],
  inputs: ["checkout"],
  examples: {
    good: { files: { ".gitignore": ".env\n.env.*\n!.env.example\n", ".env.example": "API_KEY=\n" } },
    bad: { files: { ".gitignore": "# .env\nnode_modules/\n", ".env.example": "API_KEY=\n" } },
  },
  check(repo) {
    const present = repo.scopedFiles.filter(
      (path) => isEnvFile(path) && repo.files.isFile(path) && !isDependency(path),
    );
    const isTestData = (path: string): boolean =>
      [isFixture, isTestPath, isScaffold].some((test) => test(repo.display(path))) || /\.(test\w*|ci)$/.test(path);
    const faults = present
      .filter((path) => repo.files.isTracked(path) && !isTestData(path))
      .flatMap((path) => findTrackedSecrets(repo, path));
    for (const path of present.filter((other) => !repo.files.isTracked(other) && !isTestData(other))) {
      const subject = repo.display(path);
      faults.push({
        at: path,
        subject,
        message: `${subject} is not ignored, so the next \`git add -A\` would commit it.`,
        fix: { edits: addIgnoreRules(repo, [`/${subject}`]) },
      });
    }

    const exposed = [".env", ...ENV_VARIANTS]
      .map((name) => joinPath(repo.scope, name))
      .filter((path) => isExposed(repo, path));
    if (exposed.length === 0) return scoreAllButNotes(faults);
    const names = exposed.map(getName);
    const at = repo.homes.map((home) => joinPath(home, ".gitignore")).find((path) => repo.files.isFile(path));
    const unignored: Fault = {
      at,
      subject: ".env",
      fix: { edits: addIgnoreRules(repo, ENV_PATTERNS) },
      message: `git would not ignore ${formatList(
        names.map((name) => `\`${name}\``),
        "or",
      )}.`,
    };
    const folders = listEnvFolders(repo);
    const commitsDefaults = present.some(
      (path) => repo.files.isTracked(path) && SYMFONY_DEFAULTS.test(repo.read(path)?.text ?? ""),
    );
    if (folders.length === 0 && present.length === 0 && names.includes(".env"))
      return addNotes(skipCheck("The project uses no env file."), [unignored]);
    if (names.includes(".env"))
      return !commitsDefaults && folders.some((folder) => isExposed(repo, joinPath(folder, ".env")))
        ? scoreAllButNotes([...faults, unignored])
        : addNotes(scoreAllButNotes(faults), [unignored]);
    // With `.env` covered and no variant in use, the gap is only a precaution.
    const outcome = addNotes(scoreAllButNotes(faults), [unignored]);
    return names.includes(".env.local") ? { ...outcome, score: (outcome.score ?? 0) * 0.75 } : scoreAllButNotes(faults);
  },
};
