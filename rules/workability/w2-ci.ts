import { failCheck, passCheck, type Rule } from "../../src/engine/rule.js";
import { listOtherPipelines } from "../../src/repo/ci/other-providers.js";
import { hasWork, listWorkflowPaths, listWorkflows } from "../../src/repo/ci/workflows.js";

export const continuousIntegration: Rule = {
  id: "W2",
  name: "ci",
  dimension: "workability",
  severity: "warning",
  title: "CI exists and has a job",
  description:
    "CI is the check that an agent cannot skip. A configuration for any common provider counts, if it defines a job with something to run.",
  remedy: "Add a CI job that runs the tests on every pull request.",
  evidence: ["claude-best-practices", "agentlint-ai-claims"],
  examples: {
    good: {
      files: {
        ".github/workflows/ci.yml":
          "on: push\njobs:\n  test:\n    runs-on: ubuntu-latest\n    steps:\n      - run: npm test\n",
      },
    },
    bad: { files: { ".github/workflows/ci.yml": "# CI goes here\n" } },
  },
  check(repo) {
    const working =
      listWorkflows(repo).find(({ jobs, triggers }) => triggers.size > 0 && jobs.some(hasWork)) ??
      listOtherPipelines(repo).find(({ hasJob }) => hasJob);
    if (working) return passCheck(`${repo.display(working.path)} has a job.`);
    const [idle] = [...listWorkflowPaths(repo), ...listOtherPipelines(repo).map(({ path }) => path)];
    const message = idle ? `${repo.display(idle)} defines no job that can run.` : "No CI configuration was found.";
    return failCheck({ at: idle, subject: "CI", message });
  },
};
