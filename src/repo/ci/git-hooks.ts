import type { DataNode } from "../../data/data-node.js";
import { parseYaml } from "../../data/yaml.js";
import { getName, getParent, joinPath } from "../../system/paths.js";
import { memoize } from "../../text/collections.js";
import type { Place } from "../../text/source-text.js";
import { type Execution, trace } from "../commands/execution.js";
import { getPackageAt } from "../manifests.js";
import type { Repository } from "../repository.js";
import { traceScript } from "./workflows.js";

/** A git hook that the repository ships, through husky, lefthook, pre-commit or a folder of scripts. */
export interface GitHook {
  stage: string;
  place: Place;
  execution?: Execution;
  /** The id of a hook that the pre-commit framework fetches from another repository. */
  remoteId?: string;
  /** It is handed the staged files, so it works on those alone. */
  getsFiles?: boolean;
}

const STAGES = /^(pre-commit|pre-push|commit-msg)$/;

export const listGitHooks = memoize((repo: Repository): GitHook[] =>
  repo.homes.flatMap((home) => [
    ...listScriptHooks(repo, home),
    ...listPackageHooks(repo, home),
    ...listLefthookHooks(repo, home),
    ...listPreCommitHooks(repo, home),
  ]),
);

function listScriptHooks(repo: Repository, home: string): GitHook[] {
  return [
    ".husky",
    ".githooks",
    ".git-hooks",
    "githooks",
    "git-hooks",
    "hooks",
    ".hooks",
    "scripts/git-hooks",
    "scripts/hooks",
  ]
    .flatMap((folder) => repo.files.listChildren(joinPath(home, folder)))
    .filter((path) => STAGES.test(getName(path)))
    .flatMap((path) => {
      const source = repo.load("scripts", path, (text) => text);
      if (!source) return [];
      const place = source.line(1);
      return {
        stage: getName(path),
        place,
        execution: trace(repo, { script: source.text, directory: home, place, isShell: true }, home),
      };
    });
}

function buildHook(repo: Repository, stage: string, script: DataNode, directory: string): GitHook {
  return { stage, place: script.place, execution: traceScript(repo, script, directory) };
}

function listPackageHooks(repo: Repository, home: string): GitHook[] {
  const data = getPackageAt(repo, joinPath(home, "package.json"))?.data;
  const hooks = [data?.get("simple-git-hooks"), data?.get("husky", "hooks")].flatMap((node) => node?.entries ?? []);
  const staged = (data?.get("lint-staged")?.entries ?? []).flatMap(({ value }) => [value, ...value.items]);
  return [
    ...hooks.map(({ key, value }) => buildHook(repo, key, value, home)),
    ...staged.map((script) => ({ ...buildHook(repo, "pre-commit", script, home), getsFiles: true })),
  ];
}

function readConfiguration(repo: Repository, home: string, name: RegExp): DataNode | undefined {
  const path = repo.files.listChildren(home).find((child) => name.test(getName(child)));
  return path === undefined ? undefined : repo.load("scripts", path, parseYaml);
}

function listLefthookHooks(repo: Repository, home: string): GitHook[] {
  const stages = readConfiguration(repo, home, /^\.?lefthook\.ya?ml$/)?.entries ?? [];
  return stages.flatMap(({ key: stage, value }) =>
    value.descendants().flatMap((job) => {
      const run = job.get("run");
      if (!run?.string || job.get("skip")?.scalar === true) return [];
      const directory = joinPath(getParent(run.place.source.path), job.get("root")?.string ?? "");
      return { ...buildHook(repo, stage, run, directory), getsFiles: /\{(staged_|push_)?files\}/.test(run.string) };
    }),
  );
}

function listPreCommitHooks(repo: Repository, home: string): GitHook[] {
  const data = readConfiguration(repo, home, /^\.pre-commit-config\.ya?ml$/);
  const hooks = (data?.get("repos")?.items ?? []).flatMap((source) => source.get("hooks")?.items ?? []);
  return hooks.map((hook) => {
    const stages = (hook.get("stages") ?? data?.get("default_stages"))?.strings ?? ["pre-commit"];
    const stage = stages.some((name) => /^(pre-)?commit$/.test(name)) ? "pre-commit" : (stages[0] ?? "manual");
    const entry = hook.get("entry");
    if (!entry?.string) return { stage, place: hook.place, remoteId: hook.get("id")?.string };
    const script = [entry.string, ...(hook.get("args")?.strings ?? [])].join(" ");
    const execution = trace(repo, { script, directory: home, place: entry.place, isShell: true }, home);
    return { stage, place: entry.place, execution, getsFiles: hook.get("pass_filenames")?.scalar !== false };
  });
}
