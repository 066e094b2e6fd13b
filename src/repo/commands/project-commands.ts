// The commands that a project really has, found in its manifests. Nothing here is a guess at a name.
import { getTomlValue } from "../../data/toml.js";
import { joinPath, listAncestors } from "../../system/paths.js";
import { findFirstRealTest } from "../files/test-files.js";
import { getPackageAt, getTomlAt } from "../manifests.js";
import type { Repository } from "../repository.js";
import { trace } from "./execution.js";
import { listScriptNames } from "./package-scripts.js";
import { TASK_RUNNERS } from "./task-runners.js";
import { findIdleReason } from "./work.js";

const JOBS = ["typecheck", "lint", "test", "build"] as const;
export type ProjectCommands = Partial<Record<(typeof JOBS)[number], string>>;

const TASK_NAMES = {
  typecheck: ["typecheck", "type-check", "check-types", "check:types", "types", "tsc"],
  lint: ["lint"],
  test: ["test"],
  build: ["build"],
};

export const LOCKFILES = {
  "pnpm-lock.yaml": "pnpm",
  "yarn.lock": "yarn",
  "bun.lock": "bun",
  "bun.lockb": "bun",
  "package-lock.json": "npm",
};

/** The package managers that the manifest declares or that have a lockfile, with the file that shows it. */
export function findSettledManagers(
  repo: Repository,
  directory: string,
): { names: string[]; path: string } | undefined {
  for (const folder of listAncestors(directory)) {
    const path = joinPath(folder, "package.json");
    const declared = /^(npm|pnpm|yarn|bun)@/.exec(
      getPackageAt(repo, path)?.data.get("packageManager")?.string ?? "",
    )?.[1];
    if (declared) return { names: [declared], path };
    const locked = Object.entries(LOCKFILES).filter(([name]) => repo.files.isFile(joinPath(folder, name)));
    if (locked[0]) return { names: locked.map(([, manager]) => manager), path: joinPath(folder, locked[0][0]) };
  }
  return undefined;
}

export function findPackageManager(repo: Repository, directory: string): string {
  return findSettledManagers(repo, directory)?.names[0] ?? "npm";
}

function pickFromTasks(
  repo: Repository,
  path: string,
  names: Iterable<string>,
  spell: (name: string) => string,
): ProjectCommands {
  const defined = new Set(names);
  const place = repo.read(path)?.line(1);
  const works = (script: string): boolean =>
    !!place && !trace(repo, { script, directory: repo.scope, place, isShell: true }).steps.some(findIdleReason);
  const found = JOBS.map((job) => [
    job,
    TASK_NAMES[job]
      .filter((name) => defined.has(name))
      .map(spell)
      .find(works),
  ]);
  return Object.fromEntries(found.filter(([, command]) => command));
}

function pickFromScripts(repo: Repository, manager: string): ProjectCommands[] {
  // `npm lint` is not a command, and `bun test` is Bun's own runner rather than the script.
  const spellNode = (name: string): string =>
    manager === "bun" || (manager === "npm" && name !== "test") ? `${manager} run ${name}` : `${manager} ${name}`;
  const spellings = { "package.json": spellNode, "composer.json": (name: string) => `composer ${name}` };
  const scripts = Object.entries(spellings).flatMap(([manifest, spell]) => {
    const found = getPackageAt(repo, joinPath(repo.scope, manifest));
    return found ? pickFromTasks(repo, found.path, listScriptNames(found), spell) : [];
  });
  const recipes = [...TASK_RUNNERS].flatMap(([program, { fileNames, read }]) => {
    const path = fileNames.map((name) => joinPath(repo.scope, name)).find((candidate) => repo.files.isFile(candidate));
    return path ? pickFromTasks(repo, path, read(repo, path).tasks.keys(), (name) => `${program} ${name}`) : [];
  });
  return [...scripts, ...recipes];
}

function pickFromPython(repo: Repository, has: (name: string) => boolean): ProjectCommands {
  const project = getTomlAt(repo, joinPath(repo.scope, "pyproject.toml"));
  const runner = has("uv.lock") ? "uv run " : has("poetry.lock") ? "poetry run " : "";
  const requirements = ["pyproject.toml", "requirements.txt", "requirements-dev.txt"]
    .map((name) => (has(name) && repo.read(joinPath(repo.scope, name))?.text) || "")
    .join("\n");
  const uses = (tool: string, ...files: string[]): boolean =>
    !!getTomlValue(project, "tool", tool) ||
    files.some(has) ||
    new RegExp(`^[^#\\n]*\\b${tool}\\b`, "m").test(requirements);
  return {
    typecheck: uses("mypy", "mypy.ini")
      ? `${runner}mypy .`
      : uses("pyright", "pyrightconfig.json")
        ? `${runner}pyright`
        : undefined,
    lint: uses("ruff", "ruff.toml", ".ruff.toml")
      ? `${runner}ruff check .`
      : uses("flake8", ".flake8")
        ? `${runner}flake8`
        : undefined,
    test: uses("pytest", "pytest.ini", "conftest.py", "tests/conftest.py")
      ? `${runner}pytest`
      : has("manage.py")
        ? `${runner}python manage.py test`
        : undefined,
  };
}

function pickFromToolchains(repo: Repository): ProjectCommands[] {
  const has = (name: string): boolean => repo.files.isFile(joinPath(repo.scope, name));
  const solutions = repo.files.listChildren(repo.scope).filter((path) => /\.(slnx?|[cf]sproj)$/.test(path));
  const gradle = has("gradlew") ? "./gradlew" : "gradle";
  const maven = has("mvnw") ? "./mvnw" : "mvn";
  const toolchains: [present: boolean, commands: ProjectCommands][] = [
    [has("Cargo.toml"), { lint: "cargo clippy", test: "cargo test", build: "cargo build" }],
    [has("go.mod"), { lint: "go vet ./...", test: "go test ./...", build: "go build ./..." }],
    [true, pickFromPython(repo, has)],
    [has("build.gradle") || has("build.gradle.kts"), { test: `${gradle} test`, build: `${gradle} assemble` }],
    [has("pom.xml"), { test: `${maven} test`, build: `${maven} compile` }],
    [solutions.length === 1, { test: "dotnet test", build: "dotnet build" }],
    [has("Package.swift"), { test: "swift test", build: "swift build" }],
    [has("Gemfile") && has(".rubocop.yml"), { lint: "bundle exec rubocop" }],
    [has("Gemfile") && has(".rspec"), { test: "bundle exec rspec" }],
    [has("bin/rails") && !!findFirstRealTest(repo), { test: "bin/rails test" }],
    [
      has("phpunit.xml") || has("phpunit.xml.dist"),
      { test: has("artisan") ? "php artisan test" : "vendor/bin/phpunit" },
    ],
  ];
  return toolchains.flatMap(([present, commands]) => (present ? commands : []));
}

/** The project's own scripts and recipes come before its toolchain's standard commands. */
export function findProjectCommands(repo: Repository, manager = findPackageManager(repo, repo.scope)): ProjectCommands {
  const sources = [...pickFromScripts(repo, manager), ...pickFromToolchains(repo)];
  return Object.fromEntries(
    JOBS.map((job) => [job, sources.find((source) => source[job])?.[job]]).filter(([, command]) => command),
  );
}

/** What every story should leave passing. */
export function findQualityCommands(repo: Repository): string[] {
  const { typecheck, lint, test } = findProjectCommands(repo);
  return [typecheck, lint, test].filter((command) => command !== undefined);
}
