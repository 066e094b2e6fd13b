import { failCheck, passCheck, type Rule } from "../../src/engine/rule.js";
import { findAutomatedTool, findToolRunBy } from "../../src/repo/ci/automation.js";
import { traceScript } from "../../src/repo/ci/workflows.js";
import { blankComments, trace } from "../../src/repo/commands/execution.js";
import { hasBinary } from "../../src/repo/commands/package-scripts.js";
import { readMakefile } from "../../src/repo/commands/task-files.js";
import { isForeign } from "../../src/repo/files/file-roles.js";
import { getPackageAt } from "../../src/repo/manifests.js";
import type { Repository } from "../../src/repo/repository.js";
import { getName, getParent } from "../../src/system/paths.js";
import tools from "../../standards/tools.json" with { type: "json" };

const CONFIGURATION = new RegExp(tools.lintConfigurations.join("|"));
const HAS_SETTING = /\w["']?\s*[:=]\s*\S|\w:\n\s+\S|^--\w|<\w+[\s>]|\bexport default\s+\S|\breturn\s+\S/m;

/** Files with another purpose that can hold a linter's settings. */
const EMBEDDED: [name: RegExp, section: RegExp][] = [
  [/^pyproject\.toml$/, /^\[+tool\.(ruff|black|pylint|flake8|isort|yapf)\b/m],
  [/^(setup\.cfg|tox\.ini)$/, /^\[(flake8|pycodestyle|isort|pylint)/m],
  [/^Cargo\.toml$/, /^\[(workspace\.)?lints\b/m],
  [/^package\.json$/, /"(eslintConfig|xo|standard)"\s*:\s*\{\s*"/],
  [/^deno\.jsonc?$/, /"(lint|fmt)"\s*:\s*\{/],
  [/^build\.gradle(\.kts)?$/, /\b(spotless|ktlint|detekt|checkstyle|kotlinter|errorprone|pmd)\b/i],
  [/^pom\.xml$/, /<artifactId>[\w-]*(spotless|checkstyle|pmd|spotbugs|formatter|javaformat)/],
  [/^\.editorconfig$/, /^(dotnet_diagnostic|csharp_|ktlint_)/m],
  [/^Directory\.Build\.props$/, /EnforceCodeStyleInBuild|StyleCop\.Analyzers|<AnalysisMode>/],
];

function configuresLinter(repo: Repository, path: string): boolean {
  const name = getName(path);
  const pattern = CONFIGURATION.test(name) ? HAS_SETTING : EMBEDDED.find(([file]) => file.test(name))?.[1];
  if (!pattern || !repo.concerns(getParent(path)) || isForeign(repo.display(path))) return false;
  const text = blankComments(repo.read(path)?.text ?? "");
  // An empty Prettier configuration is the usual way to ask for its defaults.
  return pattern.test(text) || (name.startsWith(".prettierrc") && text.trim() === "{}" && hasBinary(repo, "prettier"));
}

function runByTask(repo: Repository): string | undefined {
  const scripts = [...repo.find("package.json"), ...repo.find("composer.json")]
    .flatMap((path) => (isForeign(repo.display(path)) ? [] : (getPackageAt(repo, path) ?? [])))
    .flatMap(({ data, directory }) =>
      (data.get("scripts")?.entries ?? []).map(({ value }) => traceScript(repo, value, directory)),
    );
  const recipes = repo
    .find("Makefile")
    .flatMap((path) =>
      [...readMakefile(repo, path).tasks.values()].map(({ script, place }) =>
        trace(repo, { script, place, directory: getParent(path), isShell: true }),
      ),
    );
  return [...scripts, ...recipes].map((execution) => findToolRunBy(execution, "lint")?.tool).find(Boolean);
}

export const linter: Rule = {
  id: "W4",
  name: "linter",
  dimension: "workability",
  severity: "note",
  title: "A linter or formatter is configured or run",
  description:
    "A linter settles style mechanically, so the instructions need not. It counts when its configuration has a setting in it, or when a script, a git hook or CI runs it.",
  remedy: "Configure a linter or formatter, and run it in CI.",
  evidence: ["claude-best-practices", "agentlint-ai-claims"],
  examples: {
    good: { files: { "pyproject.toml": "[tool.ruff]\nline-length = 100\n" } },
    bad: { files: { "ruff.toml": "# to be decided\n" } },
  },
  check(repo) {
    const configured = repo.files.all.find((path) => configuresLinter(repo, path));
    if (configured) return passCheck(`${repo.display(configured)} configures one.`);
    const tool = findAutomatedTool(repo, "lint")?.tool ?? runByTask(repo);
    return tool
      ? passCheck(`The project runs ${tool}.`)
      : failCheck({ subject: "linter", message: "No linter or formatter is configured or run." });
  },
};
