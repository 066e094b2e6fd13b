import { addNotes, type Rule, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import { findUntrustedCheckout } from "../../src/repo/ci/untrusted-checkout.js";
import { listWorkflows } from "../../src/repo/ci/workflows.js";
import type { Fault } from "../../src/text/fault.js";

function buildWorkflowExample(event: string): Record<string, string> {
  const steps =
    "      - uses: actions/checkout@v4\n        with:\n          ref: ${{ github.event.pull_request.head.sha }}\n      - run: npm ci\n";
  return {
    ".github/workflows/pr.yml": `on: ${event}\njobs:\n  test:\n    runs-on: ubuntu-latest\n    steps:\n${steps}`,
  };
}

export const pullRequestTarget: Rule = {
  id: "S8",
  name: "pull-request-target",
  dimension: "safety",
  severity: "error",
  title: "No `pull_request_target` workflow runs a pull request's code",
  description:
    "This trigger gives a stranger's pull request the repository's secrets and a token that can write. It is an error when a job checks that code out and runs it, with no condition or approval in the way. Any other use is a note, which costs no points.",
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
      const exposed = workflow.jobs.flatMap((job): Fault | [] => {
        const { data } = findUntrustedCheckout(workflow, job) ?? {};
        const message = `The job "${job.id}" checks out a pull request's code and runs it with the privileges of \`pull_request_target\`.`;
        return data ? { at: (data.get("with", "ref") ?? data.get("run") ?? data).place, subject: job.id, message } : [];
      });
      faults.push(...exposed);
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
