import { spawnSync } from "node:child_process";
import { dirname } from "node:path";
import manifest from "../../../package.json" with { type: "json" };
import { openProject, runEnabled } from "../../check.js";
import { Draft, Unfit } from "../../fix/draft.js";
import { buildSetupParts } from "../../fix/setup.js";
import { getFirstLine } from "../../repo/git/run-git.js";
import type { Language } from "../../repo/languages.js";
import { detectToolchain } from "../../repo/toolchain.js";
import { renderDiff } from "../../report/terminal/diff.js";
import { detectTerminal, wrapHanging } from "../../report/terminal/text.js";
import { VERSION } from "../../system/version.js";
import { InputError } from "../../text/errors.js";
import { WORKING_FOLDER } from "../working-folder.js";
import { renderScoreLine } from "./fix.js";

interface SetupFlags {
  projectDir?: string;
  lang?: Language;
  pkgManager: string;
  visibility: "public" | "private";
  source?: string;
  workflowsOnly?: boolean;
  hooks?: boolean;
  initGit?: boolean;
  dryRun?: boolean;
  force?: boolean;
}

/** This release's tag, in the repository that package.json names. */
function findOwnSource(): string | undefined {
  const { repository } = manifest as { repository?: string | { url: string } };
  const url = typeof repository === "object" ? repository.url : repository;
  const name = /^(?:github:|.*github\.com[:/])?([\w-]+\/[\w.-]+?)(?:\.git)?$/.exec(url ?? "")?.[1];
  return name && `${name}@v${VERSION}`;
}

function initGit(folder: string): void {
  const { status, stderr } = spawnSync("git", ["init", "--quiet", folder], {
    cwd: dirname(process.execPath),
    encoding: "utf8",
  });
  if (status !== 0)
    throw new InputError(
      `the files were written, but git init failed: ${getFirstLine(stderr ?? "") || "git is not installed"}`,
    );
}

export async function runSetup(argument: string | undefined, flags: SetupFlags): Promise<void> {
  if (argument !== undefined && flags.projectDir !== undefined)
    throw new InputError(`give one folder, not both ${argument} and ${flags.projectDir}`);
  const dir = argument ?? flags.projectDir;
  const project = await openProject(WORKING_FOLDER, { dir });
  const { repo } = project;
  const before = await runEnabled(project);
  const toolchain = detectToolchain(repo, {
    language: flags.lang,
    manager: flags.pkgManager === "auto" ? undefined : flags.pkgManager,
  });
  const parts = await buildSetupParts(repo, before, {
    ...flags,
    toolchain,
    source: flags.source ?? findOwnSource(),
    isPublic: flags.visibility === "public",
  });
  let draft: Draft;
  try {
    draft = new Draft(repo).apply(parts.flatMap(({ edits }) => edits));
  } catch (error) {
    throw error instanceof Unfit ? new InputError(`${error.message}, so nothing was written`) : error;
  }

  const terminal = detectTerminal(process.stdout);
  const needsGit = flags.initGit && !repo.git;
  if (flags.dryRun) process.stdout.write(renderDiff(repo, draft, terminal));
  else draft.write();
  if (needsGit && !flags.dryRun) initGit(repo.disk.root);
  const after = await runEnabled(
    project,
    flags.dryRun ? draft.toRepository() : (await openProject(WORKING_FOLDER, { dir })).repo,
  );
  const lines = parts.flatMap(({ title, edits: [edit], remark }) => {
    const path = edit && repo.display(edit.path);
    const text = [path, remark].filter(Boolean).join("; ");
    return wrapHanging(
      `  ${edit ? terminal.colors.green("+") : " "} ${title.padEnd(22)}`,
      26,
      text,
      terminal.width,
      edit ? undefined : terminal.colors.dim,
    );
  });
  const head = `Language: ${toolchain.language ?? "not recognised"}${toolchain.install ? ` (${toolchain.install})` : ""}${needsGit ? "; a new git repository" : ""}`;
  process.stdout.write(
    `${[head, ...lines, "", terminal.colors.bold(renderScoreLine(before, after, flags.dryRun))].join("\n")}\n`,
  );
}
