import { listAllSteps } from "../commands/execution.js";
import { INTERPRETERS } from "../commands/invocation.js";
import { isPackageManager } from "../commands/package-scripts.js";
import { TASK_RUNNERS } from "../commands/task-runners.js";
import { refusesForks } from "./checkout-action.js";
import { type Job, joinStrings, type Workflow, type WorkflowStep } from "./workflows.js";

const PULL_REQUEST_CODE =
  /pull_request[._](head[._](sha|ref)|merge_commit_sha)|github[._]head_ref|refs\/pull\/|\bpull\/\S+\/(head|merge)/;
/** Conditions that keep outsiders' pull requests away, or make a maintainer approve them. */
export const GUARD =
  /head\.repo\.(full_name|fork|owner)|author_association|labels?\b|github\.actor|user\.login|\.merged\b/;

function checksOutPullRequest({ uses, data }: WorkflowStep): boolean {
  if (uses?.startsWith("actions/checkout@")) return PULL_REQUEST_CODE.test(data.get("with", "ref")?.string ?? "");
  const script = data.get("run")?.string ?? "";
  return (
    /\bgh pr checkout\b/.test(script) ||
    (/\bgit (checkout|switch|merge)\b(?!-)/.test(script) &&
      PULL_REQUEST_CODE.test(script + joinStrings(data.get("env"))))
  );
}

function runsCheckedOutCode(step: WorkflowStep, folder: string): boolean {
  // Code checked out into a folder of its own runs only if a step goes there.
  if (
    folder &&
    !joinStrings(step.data.get("working-directory")).includes(folder) &&
    !step.data.get("run")?.string?.includes(`cd ${folder}`)
  )
    return false;
  const execution = step.execution();
  if (!execution) return step.uses?.startsWith("./") ?? false;
  return listAllSteps(execution).some(({ invocation: { program, executable, args }, tool }) => {
    const runsFile =
      executable.startsWith("./") || (INTERPRETERS.test(program) && /^[\w.][\w./-]*\.\w+$/.test(args[0] ?? ""));
    const installs =
      /^(pip3?|uv|poetry|bundle)$/.test(program) &&
      /^(install|sync)$/.test(args[0] ?? "") &&
      (program !== "pip" || args.some((arg) => /^(\.|-[er]$)/.test(arg)));
    const isGlobal = args.some((arg) => /^(-g|--global|--version)$/.test(arg));
    return runsFile || installs || !!tool || TASK_RUNNERS.has(program) || (isPackageManager(program) && !isGlobal);
  });
}

export function isGuarded({ jobs }: Workflow, job: Job): boolean {
  const chain = new Set([job]);
  for (const { data } of chain)
    for (const other of jobs) if (data.get("needs")?.strings.includes(other.id)) chain.add(other);
  return [...chain].some(
    ({ id, data }) =>
      data.get("environment") ||
      GUARD.test(data.get("if")?.string ?? "") ||
      (id !== job.id && /authori[sz]|permission|approv|check-run/i.test(id)),
  );
}

/** The step that checks out a pull request's code, in a job that then runs it for anyone who opens one. */
export function findUntrustedCheckout(workflow: Workflow, job: Job): WorkflowStep | undefined {
  const checkouts = job.steps.filter(checksOutPullRequest);
  const checkout = checkouts.find((step) => !refusesForks(step)) ?? checkouts[0];
  if (!checkout || isGuarded(workflow, job) || GUARD.test(checkout.data.get("if")?.string ?? "")) return undefined;
  const folder = checkout.data.get("with", "path")?.string?.replace(/^\.\/?/, "") ?? "";
  return job.steps.slice(job.steps.indexOf(checkout)).some((step) => runsCheckedOutCode(step, folder))
    ? checkout
    : undefined;
}
