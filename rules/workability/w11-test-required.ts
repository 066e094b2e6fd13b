import { fixByScaffolding, WORKFLOW_PATHS } from "../../src/engine/file-fixes.js";
import { failCheck, passCheck, type Rule, skipCheck } from "../../src/engine/rule.js";
import { listOtherPipelines } from "../../src/repo/ci/other-providers.js";
import { canBlock, requiresTests } from "../../src/repo/ci/test-gate.js";
import { listWorkflows } from "../../src/repo/ci/workflows.js";

function buildGateExample(whenUntested: string): string {
  return `on: pull_request
jobs:
  tests-required:
    runs-on: ubuntu-latest
    steps:
      - run: |
          git log --format=%s origin/main.. | grep -E '^(feat|fix)' || exit 0
          git diff --name-only origin/main... | grep test/ || ${whenUntested}
`;
}

export const testRequired: Rule = {
  id: "W11",
  name: "test-required",
  dimension: "workability",
  severity: "note",
  title: "CI requires tests with features and fixes",
  description:
    "Agents skip tests unless something asks for them. A GitHub Actions job, under any name, should look at a change's `feat` and `fix` commits and its files, and fail when no test changed. It does not apply where another CI provider is in use.",
  remedy: "Add a CI job that fails when a feat or fix change touches no test.",
  evidence: ["agentlint-ai-claims"],
  examples: {
    good: { files: { ".github/workflows/pr.yml": buildGateExample("exit 1") } },
    bad: { files: { ".github/workflows/pr.yml": buildGateExample("echo 'Please add tests'") } },
  },
  check(repo) {
    const gates = listWorkflows(repo).flatMap((workflow) =>
      workflow.jobs.filter((job) => requiresTests(workflow, job)),
    );
    const blocking = gates.find(canBlock);
    if (blocking) return passCheck(`The job "${blocking.id}" requires them.`);
    const other = listOtherPipelines(repo).find(({ hasJob }) => hasJob);
    if (other) return skipCheck(`CI runs on ${other.provider}.`);
    const [advisory] = gates;
    const subject = "test gate";
    if (advisory)
      return failCheck({
        at: advisory.place,
        subject,
        message: `The job "${advisory.id}" asks for tests, but cannot fail.`,
        help: "Let the job fail.",
      });
    return failCheck({
      subject,
      message: "No CI job requires tests with feat and fix changes.",
      fix: fixByScaffolding(repo, WORKFLOW_PATHS["test-gate"], { name: "test-gate" }),
    });
  },
};
