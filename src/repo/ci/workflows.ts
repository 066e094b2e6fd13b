import type { DataNode } from "../../data/data-node.js";
import { parseYaml } from "../../data/yaml.js";
import { joinPath } from "../../system/paths.js";
import { memoize } from "../../text/collections.js";
import type { Place } from "../../text/source-text.js";
import { blankComments, type Execution, getExecutedText, trace } from "../commands/execution.js";
import type { Repository } from "../repository.js";

export interface WorkflowStep {
  data: DataNode;
  uses?: string;
  /** What its `run` script does. Traced on first use. */
  execution: () => Execution | undefined;
}

export interface Job {
  id: string;
  place: Place;
  data: DataNode;
  steps: WorkflowStep[];
}

export interface Workflow {
  path: string;
  data: DataNode;
  /** Each event with the place of its name. */
  triggers: Map<string, Place>;
  jobs: Job[];
}

/** GitHub reads workflows only at the root, so those of a subfolder's repository count for it too. */
export const listWorkflowPaths = memoize((repo: Repository): string[] =>
  repo.files.listChildren(".github/workflows").filter((path) => /\.ya?ml$/.test(path)),
);

export const listWorkflows = memoize((repo: Repository): Workflow[] =>
  listWorkflowPaths(repo).flatMap((path) => {
    const data = repo.load("ci", path, parseYaml);
    if (!data) return [];
    const jobs = (data.get("jobs")?.entries ?? []).map(({ key, keyPlace, value }): Job => {
      const directory = (value.get("defaults") ?? data.get("defaults"))?.get("run", "working-directory")?.string;
      return { id: key, place: keyPlace, data: value, steps: listSteps(repo, value, directory) };
    });
    return { path, data, triggers: listTriggers(data.get("on")), jobs };
  }),
);

/** The steps of the repository's own composite actions. */
export const listActionSteps = memoize((repo: Repository): WorkflowStep[] =>
  repo.files.all
    .filter((path) => /^(\.github\/.*\/)?action\.ya?ml$/.test(path))
    .flatMap((path) => listSteps(repo, repo.load("ci", path, parseYaml)?.get("runs"))),
);

export function listAllWorkflowSteps(repo: Repository): WorkflowStep[] {
  return [...listWorkflows(repo).flatMap(({ jobs }) => jobs.flatMap(({ steps }) => steps)), ...listActionSteps(repo)];
}

/** Whether a job has anything to do: steps, or a call to another workflow. */
export function hasWork({ data, steps }: Job): boolean {
  return !!data.get("uses") || steps.some((step) => step.uses || step.data.get("run")?.string?.trim());
}

export function continuesOnError({ data }: Job | WorkflowStep): boolean {
  return String(data.get("continue-on-error")?.scalar).replace(/[${}\s]/g, "") === "true";
}

/** Every string below a node, one per line: its settings without its comments. */
export function joinStrings(data: DataNode | undefined): string {
  return (data?.descendants() ?? []).flatMap((node) => node.string ?? []).join("\n");
}

function listTriggers(on: DataNode | undefined): Map<string, Place> {
  const listed = [on, ...(on?.items ?? [])].flatMap((node) =>
    node?.string ? [[node.string, node.place] as const] : [],
  );
  return new Map([...listed, ...(on?.entries ?? []).map(({ key, keyPlace }) => [key, keyPlace] as const)]);
}

function listSteps(repo: Repository, owner: DataNode | undefined, defaultDirectory = ""): WorkflowStep[] {
  return (owner?.get("steps")?.items ?? []).map((data) => {
    const directory = joinPath(data.get("working-directory")?.string ?? defaultDirectory);
    return { data, uses: data.get("uses")?.string, execution: () => traceScript(repo, data.get("run"), directory) };
  });
}

const traced = new WeakMap<DataNode, Execution>();

/** Traces a script held in a YAML or JSON string. */
export function traceScript(repo: Repository, node: DataNode | undefined, directory = ""): Execution | undefined {
  if (node?.string === undefined) return undefined;
  // An expression is replaced before the shell sees it, and would not parse as shell.
  const script = node.string.replace(
    /\$\{\{([^}]{0,2000})\}\}/g,
    (_, inner: string) => `\${${inner.trim().replace(/\W/g, "_")}}`,
  );
  const execution = traced.get(node) ?? trace(repo, { script, directory, place: node.place, isShell: true });
  traced.set(node, execution);
  return execution;
}

/** All that a job says and executes: its settings, and the scripts that it calls, without comments. */
export const getJobText = memoize(({ data, steps }: Job): string => {
  const settings = [data.get("env"), data.get("with"), data.get("uses"), data.get("if")];
  const stepTexts = steps.flatMap((step) => {
    const execution = step.execution();
    const own = ["uses", "with", "env", "if"].map((key) => blankComments(joinStrings(step.data.get(key))));
    return [...own, ...(step.data.get("with")?.keys ?? []), execution ? getExecutedText(execution) : ""];
  });
  return [...settings.map(joinStrings), ...stepTexts].join("\n");
});
