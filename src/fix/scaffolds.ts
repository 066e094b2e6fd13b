// The files that a repository lacks, filled with its own facts. `fix` and `setup` share them.
import { basename, join } from "node:path";
import * as documents from "../../templates/documents.js";
import { BLOCK_HELPER } from "../../templates/scripts.js";
import { secretScanWorkflow, testGateWorkflow } from "../../templates/workflows.js";
import { tomlValue } from "../data/toml.js";
import { outline, readable } from "../markdown/outline.js";
import { isBuildOutput, isDocument, isSource, isTestPath, isVendored } from "../repo/files/file-roles.js";
import { firstRealTest } from "../repo/files/test-files.js";
import { runGit } from "../repo/git/run-git.js";
import { packageAt, tomlAt } from "../repo/manifests.js";
import type { Repository } from "../repo/repository.js";
import { maskSecrets } from "../repo/secrets/credentials.js";
import { type Toolchain, toolchainOf } from "../repo/toolchain.js";
import { now } from "../system/clock.js";
import { joinPath, nameOf, parentOf } from "../system/paths.js";
import type { Scaffold } from "../text/edits.js";
import { count, oneLine, shorten } from "../text/wording.js";

const MOST_FOLDERS = 10;

function manifestField(repo: Repository, key: string): string | undefined {
  const [python, rust] = ["pyproject.toml", "Cargo.toml"].map((name) => tomlAt(repo, joinPath(repo.scope, name)));
  const values = [
    packageAt(repo, joinPath(repo.scope, "package.json"))?.data.get(key)?.string,
    tomlValue(python, "project", key),
    tomlValue(rust, "package", key),
  ];
  return values.map((value) => (typeof value === "string" ? oneLine(value) : "")).find(Boolean);
}

function projectName(repo: Repository): string {
  const module = /^module +\S*?([^/\s]+)(?:\/v\d+)?$/m.exec(repo.read(joinPath(repo.scope, "go.mod"))?.text ?? "")?.[1];
  return manifestField(repo, "name")?.replace(/^@.*\//, "") ?? module ?? basename(join(repo.disk.root, repo.scope));
}

/** An `@` would make the quoted text an import. */
function summaryOf(repo: Repository, name: string): string {
  const readme = repo.files.childrenOf(repo.scope).find((path) => /^readme\.md$/i.test(nameOf(path)));
  const source = readme === undefined ? undefined : repo.read(readme);
  const opening =
    source &&
    outline(source)
      .passages.slice(0, 6)
      .filter(
        ({ node, opensItem, prose }) => node.type === "paragraph" && !opensItem && prose.trim().split(/\s+/).length > 4,
      )
      .map(readable)[0];
  const text = shorten(manifestField(repo, "description") ?? opening?.split(/(?<=[.!?])\s/)[0] ?? "", 300).replace(
    /(^|\s)@/g,
    "$1",
  );
  return (
    text &&
    `${text.toLowerCase().includes(name.toLowerCase()) || / is an? /.test(text) ? "" : `${name}: `}${text.replace(/(?<=\w):?$/, ".")}`
  );
}

function oneTestCommand(repo: Repository, test = ""): string | undefined {
  const file = firstRealTest(repo);
  if (!file || /[^\w./-]/.test(file)) return undefined;
  if (test.endsWith("pytest")) return `${test} ${repo.display(file)}`;
  if (file.endsWith("_test.go") && parentOf(file) !== repo.scope) return `go test ./${repo.display(parentOf(file))}`;
  const script = packageAt(repo, joinPath(repo.scope, "package.json"))?.data.get("scripts", "test")?.string ?? "";
  return /^(vitest( run)?|jest|node --test)$/.test(script) && /^(npm|pnpm|yarn|bun) /.test(test)
    ? `${test}${test.startsWith("npm") ? " --" : ""} ${repo.display(file)}`
    : undefined;
}

export function agentsText(repo: Repository, { install, commands }: Toolchain = toolchainOf(repo)): string {
  const named = {
    Install: install,
    Build: commands.build,
    "Check types": commands.typecheck,
    Lint: commands.lint,
    "Run all tests": commands.test,
    "Run part of the tests": oneTestCommand(repo, commands.test),
  };
  const top = repo.files.childrenOf(repo.scope).filter((path) => /^[\p{L}\d_][\p{L}\d_.-]*$/u.test(nameOf(path)));
  const folders = top.filter(
    (path) => repo.files.isDirectory(path) && !isVendored(`${nameOf(path)}/`) && !isBuildOutput(`${nameOf(path)}/`),
  );
  const layout = folders.flatMap((path) => {
    const files = repo.files.under(path);
    const kind = isTestPath(`${nameOf(path)}/`)
      ? "tests"
      : files.some(isSource)
        ? "source code"
        : files.some(isDocument)
          ? "documents"
          : undefined;
    return kind ? `\`${nameOf(path)}/\`: ${kind}` : [];
  });
  const guides = Object.entries({
    "README.md": "what the project does and how to use it",
    "CONTRIBUTING.md": "how changes are made",
    "ARCHITECTURE.md": "how it is structured",
  });
  const name = projectName(repo);
  return documents.agentsDocument({
    name,
    summary: maskSecrets(summaryOf(repo, name)),
    commands: Object.entries(named).filter((entry): entry is [string, string] => entry[1] !== undefined),
    layout:
      layout.length > 0
        ? layout.slice(0, MOST_FOLDERS)
        : top
            .filter(isSource)
            .slice(0, MOST_FOLDERS)
            .map((path) => `\`${nameOf(path)}\`: ${isTestPath(nameOf(path)) ? "tests" : "source code"}`),
    documents: guides
      .filter(([file]) => top.includes(joinPath(repo.scope, file)))
      .map(([file, topic]) => `For ${topic}, read \`${file}\`.`),
  });
}

export async function handoffText(repo: Repository, { commands }: Toolchain = toolchainOf(repo)): Promise<string> {
  const git = async (...args: string[]): Promise<string> =>
    repo.git ? (await runGit(repo.disk.root, args)).stdout.trim() : "";
  const log = await git("log", "-5", "--no-merges", "--format=%h %s", "--", `:(literal)${repo.scope || "."}`);
  const commits = log.split("\n").filter(Boolean);
  const command = commands.test ?? commands.build;
  return documents.handoffDocument({
    date: now().slice(0, 10),
    branch: (await git("branch", "--show-current")) || commits[0]?.split(" ")[0] || "the working tree",
    commits: commits.map((line) => maskSecrets(line).replace(/[<[]/g, "\\$&")),
    check: command
      ? `Run \`${command}\`, and confirm that it passes.`
      : `Confirm that \`git log\` still starts with the ${count(commits.length, "commit")} above.`,
  });
}

export function securityText(repo: Repository): string {
  const { owner, name } = repo.git ?? {};
  return documents.securityPolicy(projectName(repo), owner && name && `${owner}/${name}`);
}

function indexText(repo: Repository, folder: string, paths: string[]): string {
  const titleOf = (path: string): string =>
    /^# +(.+)/m.exec(repo.read(path)?.text.slice(0, 2000) ?? "")?.[1]?.replace(/\[([^\]]*)\]\([^)]*\)/g, "$1") ??
    nameOf(path);
  return documents.indexDocument(
    nameOf(folder),
    paths.map((path) => ({ file: nameOf(path), title: shorten(titleOf(path), 100) })),
  );
}

export async function renderScaffold(repo: Repository, path: string, scaffold: Scaffold): Promise<string> {
  switch (scaffold.name) {
    case "instructions":
      return agentsText(repo);
    case "handoff":
      return handoffText(repo);
    case "security-policy":
      return securityText(repo);
    case "test-gate":
      return testGateWorkflow();
    case "secret-scan":
      return secretScanWorkflow();
    case "block-helper":
      return BLOCK_HELPER;
    case "index":
      return indexText(repo, parentOf(path), scaffold.documents);
  }
}
