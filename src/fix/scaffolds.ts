// The files that a repository lacks, filled with its own facts. `fix` and `setup` share them.
import { basename, join } from "node:path";
import * as documents from "../../templates/documents.js";
import { BLOCK_HELPER } from "../../templates/scripts.js";
import { renderSecretScanWorkflow, renderTestGateWorkflow } from "../../templates/workflows.js";
import { getTomlValue } from "../data/toml.js";
import { buildOutline, getReadableText } from "../markdown/outline.js";
import { isBuildOutput, isDocument, isSource, isTestPath, isVendored } from "../repo/files/file-roles.js";
import { findFirstRealTest } from "../repo/files/test-files.js";
import { runGit } from "../repo/git/run-git.js";
import { getPackageAt, getTomlAt } from "../repo/manifests.js";
import type { Repository } from "../repo/repository.js";
import { maskSecrets } from "../repo/secrets/credentials.js";
import { detectToolchain, type Toolchain } from "../repo/toolchain.js";
import { getTimestamp } from "../system/clock.js";
import { getName, getParent, joinPath } from "../system/paths.js";
import type { Scaffold } from "../text/edits.js";
import { count, shorten, toOneLine } from "../text/wording.js";

const MOST_FOLDERS = 10;

function getManifestField(repo: Repository, key: string): string | undefined {
  const [python, rust] = ["pyproject.toml", "Cargo.toml"].map((name) => getTomlAt(repo, joinPath(repo.scope, name)));
  const values = [
    getPackageAt(repo, joinPath(repo.scope, "package.json"))?.data.get(key)?.string,
    getTomlValue(python, "project", key),
    getTomlValue(rust, "package", key),
  ];
  return values.map((value) => (typeof value === "string" ? toOneLine(value) : "")).find(Boolean);
}

function getProjectName(repo: Repository): string {
  const module = /^module +\S*?([^/\s]+)(?:\/v\d+)?$/m.exec(repo.read(joinPath(repo.scope, "go.mod"))?.text ?? "")?.[1];
  return getManifestField(repo, "name")?.replace(/^@.*\//, "") ?? module ?? basename(join(repo.disk.root, repo.scope));
}

/** An `@` would make the quoted text an import. */
function summariseProject(repo: Repository, name: string): string {
  const readme = repo.files.listChildren(repo.scope).find((path) => /^readme\.md$/i.test(getName(path)));
  const source = readme === undefined ? undefined : repo.read(readme);
  const opening =
    source &&
    buildOutline(source)
      .passages.slice(0, 6)
      .filter(
        ({ node, opensItem, prose }) => node.type === "paragraph" && !opensItem && prose.trim().split(/\s+/).length > 4,
      )
      .map(getReadableText)[0];
  const text = shorten(getManifestField(repo, "description") ?? opening?.split(/(?<=[.!?])\s/)[0] ?? "", 300).replace(
    /(^|\s)@/g,
    "$1",
  );
  return (
    text &&
    `${text.toLowerCase().includes(name.toLowerCase()) || / is an? /.test(text) ? "" : `${name}: `}${text.replace(/(?<=\w):?$/, ".")}`
  );
}

function findOneTestCommand(repo: Repository, test = ""): string | undefined {
  const file = findFirstRealTest(repo);
  if (!file || /[^\w./-]/.test(file)) return undefined;
  if (test.endsWith("pytest")) return `${test} ${repo.display(file)}`;
  if (file.endsWith("_test.go") && getParent(file) !== repo.scope) return `go test ./${repo.display(getParent(file))}`;
  const script = getPackageAt(repo, joinPath(repo.scope, "package.json"))?.data.get("scripts", "test")?.string ?? "";
  return /^(vitest( run)?|jest|node --test)$/.test(script) && /^(npm|pnpm|yarn|bun) /.test(test)
    ? `${test}${test.startsWith("npm") ? " --" : ""} ${repo.display(file)}`
    : undefined;
}

export function renderAgentsText(repo: Repository, { install, commands }: Toolchain = detectToolchain(repo)): string {
  const named = {
    Install: install,
    Build: commands.build,
    "Check types": commands.typecheck,
    Lint: commands.lint,
    "Run all tests": commands.test,
    "Run part of the tests": findOneTestCommand(repo, commands.test),
  };
  const top = repo.files.listChildren(repo.scope).filter((path) => /^[\p{L}\d_][\p{L}\d_.-]*$/u.test(getName(path)));
  const folders = top.filter(
    (path) => repo.files.isDirectory(path) && !isVendored(`${getName(path)}/`) && !isBuildOutput(`${getName(path)}/`),
  );
  const layout = folders.flatMap((path) => {
    const files = repo.files.listUnder(path);
    const kind = isTestPath(`${getName(path)}/`)
      ? "tests"
      : files.some(isSource)
        ? "source code"
        : files.some(isDocument)
          ? "documents"
          : undefined;
    return kind ? `\`${getName(path)}/\`: ${kind}` : [];
  });
  const guides = Object.entries({
    "README.md": "what the project does and how to use it",
    "CONTRIBUTING.md": "how changes are made",
    "ARCHITECTURE.md": "how it is structured",
  });
  const name = getProjectName(repo);
  return documents.renderAgentsDocument({
    name,
    summary: maskSecrets(summariseProject(repo, name)),
    commands: Object.entries(named).filter((entry): entry is [string, string] => entry[1] !== undefined),
    layout:
      layout.length > 0
        ? layout.slice(0, MOST_FOLDERS)
        : top
            .filter(isSource)
            .slice(0, MOST_FOLDERS)
            .map((path) => `\`${getName(path)}\`: ${isTestPath(getName(path)) ? "tests" : "source code"}`),
    documents: guides
      .filter(([file]) => top.includes(joinPath(repo.scope, file)))
      .map(([file, topic]) => `For ${topic}, read \`${file}\`.`),
  });
}

export async function renderHandoffText(
  repo: Repository,
  { commands }: Toolchain = detectToolchain(repo),
): Promise<string> {
  const askGit = async (...args: string[]): Promise<string> =>
    repo.git ? (await runGit(repo.disk.root, args)).stdout.trim() : "";
  const log = await askGit("log", "-5", "--no-merges", "--format=%h %s", "--", `:(literal)${repo.scope || "."}`);
  const commits = log.split("\n").filter(Boolean);
  const command = commands.test ?? commands.build;
  return documents.renderHandoffDocument({
    date: getTimestamp().slice(0, 10),
    branch: (await askGit("branch", "--show-current")) || commits[0]?.split(" ")[0] || "the working tree",
    commits: commits.map((line) => maskSecrets(line).replace(/[<[]/g, "\\$&")),
    check: command
      ? `Run \`${command}\`, and confirm that it passes.`
      : `Confirm that \`git log\` still starts with the ${count(commits.length, "commit")} above.`,
  });
}

export function renderSecurityText(repo: Repository): string {
  const { owner, name } = repo.git ?? {};
  return documents.renderSecurityPolicy(getProjectName(repo), owner && name && `${owner}/${name}`);
}

function renderIndexText(repo: Repository, folder: string, paths: string[]): string {
  const getTitle = (path: string): string =>
    /^# +(.+)/m.exec(repo.read(path)?.text.slice(0, 2000) ?? "")?.[1]?.replace(/\[([^\]]*)\]\([^)]*\)/g, "$1") ??
    getName(path);
  return documents.renderIndexDocument(
    getName(folder),
    paths.map((path) => ({ file: getName(path), title: shorten(getTitle(path), 100) })),
  );
}

export async function renderScaffold(repo: Repository, path: string, scaffold: Scaffold): Promise<string> {
  switch (scaffold.name) {
    case "instructions":
      return renderAgentsText(repo);
    case "handoff":
      return renderHandoffText(repo);
    case "security-policy":
      return renderSecurityText(repo);
    case "test-gate":
      return renderTestGateWorkflow();
    case "secret-scan":
      return renderSecretScanWorkflow();
    case "block-helper":
      return BLOCK_HELPER;
    case "index":
      return renderIndexText(repo, getParent(path), scaffold.documents);
  }
}
