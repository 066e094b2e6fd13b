import { addNotes, type Rule, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import { refusesForks } from "../../src/repo/ci/checkout-action.js";
import { findUntrustedCheckout } from "../../src/repo/ci/untrusted-checkout.js";
import { type Job, listWorkflows, type Workflow } from "../../src/repo/ci/workflows.js";
import type { Fault } from "../../src/text/fault.js";

function buildWorkflowExample(event: string): Record<string, string> {
  const steps =
    "      - uses: actions/checkout@v7\n        with:\n          allow-unsafe-pr-checkout: true\n          ref: ${{ github.event.pull_request.head.sha }}\n      - run: npm ci\n";
  return {
    ".github/workflows/pr.yml": `on: ${event}\njobs:\n  test:\n    runs-on: ubuntu-latest\n    steps:\n${steps}`,
  };
}

function findFault(workflow: Workflow, job: Job): Fault | [] {
  const step = findUntrustedCheckout(workflow, job);
  if (!step) return [];
  const found = { at: (step.data.get("with", "ref") ?? step.data.get("run") ?? step.data).place, subject: job.id };
  const isRefused = refusesForks(step);
  if (isRefused)
    return {
      ...found,
      severity: "note",
      message: `The job "${job.id}" would run a pull request's code under \`pull_request_target\`, but actions/checkout refuses that of a fork.`,
    };
  const message = `The job "${job.id}" checks out a pull request's code and runs it with the privileges of \`pull_request_target\``;
  return isRefused === undefined
    ? { ...found, severity: "warning", message: `${message}, unless this commit of actions/checkout refuses forks.` }
    : { ...found, message: `${message}.` };
}

export const pullRequestTarget: Rule = {
  id: "S8",
  name: "pull-request-target",
  dimension: "safety",
  severity: "error",
  title: "No `pull_request_target` workflow runs a pull request's code",
  description:
    "This trigger gives a stranger's pull request the repository's secrets and a token that can write. It is an error when a job checks that code out and runs it, with no condition or approval in the way. Any other use is a note, which costs no points, and so is a release of actions/checkout that refuses a fork's code. Where a pinned commit does not say which release it is, it is a warning.",
  remedy: "Run a pull request's code under the `pull_request` trigger instead.",
  evidence: ["scorecard-checks"],
  inputs: ["ci"],
  examples: {
    good: { files: buildWorkflowExample("pull_request") },
    bad: { files: buildWorkflowExample("pull_request_target") },
  },
  check(repo) {
    const active = listWorkflows(repo).filter(({ jobs }) => jobs.length > 0);
    if (active.length === 0) return skipCheck("There is no GitHub Actions job.");
    const faults: Fault[] = [];
    const notes: Fault[] = [];
    for (const workflow of active) {
      const trigger = workflow.triggers.get("pull_request_target");
      if (!trigger) continue;
      const exposed = workflow.jobs.flatMap((job) => findFault(workflow, job));
      for (const fault of exposed) (fault.severity === "note" ? notes : faults).push(fault);
      if (exposed.length > 0) continue;
      const message =
        "`pull_request_target` runs with secrets for anyone's pull request. No job was seen to run its code unchecked.";
      notes.push({
        at: trigger,
        subject: "pull_request_target",
        message,
        help: "Keep the pull request's code out of this workflow.",
      });
    }
    return addNotes(scoreFaults(faults), notes);
  },
};
