import { type Rule, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import { getJobText, type Job, joinStrings, listWorkflows, type Workflow } from "../../src/repo/ci/workflows.js";
import type { Fault } from "../../src/text/fault.js";
import { formatList } from "../../src/text/wording.js";

/** Actions that are known to write nothing with the workflow's token. */
const READ_ONLY_ACTION =
  /^(actions\/(checkout|cache|setup-[\w-]+|(upload|download)-artifact|upload-pages-artifact)|[\w-]+\/(setup-[\w-]+|action-setup|rust-toolchain|rust-cache|install-action))[@/]/i;
const USES_TOKEN =
  /GITHUB_TOKEN|GH_TOKEN|github[._]token|\bgit\b[^\n]*\bpush\b|\bgh (pr|release|api|issue|run|workflow)|publish|ACTIONS_ID_TOKEN|provenance|deploy|release/i;

/** Only a job that plainly cannot use the token counts as not needing it. */
function needsNoWrite(workflow: Workflow, job: Job): boolean {
  if (job.data.get("uses") || job.data.get("permissions") || job.steps.length === 0) return false;
  const usesToken = USES_TOKEN.test(
    `${getJobText(job).replace(/--release|Release\b/g, "")}\n${/\bgh /.test(getJobText(job)) ? joinStrings(workflow.data.get("env")) : ""}`,
  );
  return !usesToken && job.steps.every(({ uses }) => !uses || READ_ONLY_ACTION.test(uses));
}

function buildReleaseExample(workflowWide: string, forJob: string): Record<string, string> {
  const test = "  test:\n    runs-on: ubuntu-latest\n    steps:\n      - run: npm test\n";
  const publish = `  publish:\n    runs-on: ubuntu-latest\n${forJob}    steps:\n      - run: gh release create v1\n`;
  return {
    ".github/workflows/release.yml": `on: push\npermissions:\n  contents: ${workflowWide}\njobs:\n${test}${publish}`,
  };
}

export const workflowPermissions: Rule = {
  id: "S5",
  name: "workflow-permissions",
  dimension: "safety",
  severity: "warning",
  title: "Write permissions go only to the jobs that need them",
  description:
    "A workflow-wide write permission reaches every job, including those that run the project's code and its dependencies. It is reported when one of several jobs plainly makes no use of the token. `write-all` is always reported.",
  remedy: "Keep the workflow's permissions read-only, and grant write on the job that needs it.",
  evidence: ["scorecard-checks"],
  inputs: ["ci"],
  examples: {
    good: { files: buildReleaseExample("read", "    permissions:\n      contents: write\n") },
    bad: { files: buildReleaseExample("write", "") },
  },
  check(repo) {
    const active = listWorkflows(repo).filter(({ jobs }) => jobs.length > 0);
    if (active.length === 0) return skipCheck("There is no GitHub Actions job.");
    return scoreFaults(
      active.flatMap((workflow): Fault | [] => {
        const permissions = workflow.data.get("permissions");
        if (permissions?.string === "write-all") {
          return {
            at: permissions.place,
            subject: "write-all",
            message: "`write-all` gives every job every write permission.",
          };
        }
        const writes = (permissions?.entries ?? []).filter(({ value }) => value.string === "write");
        const idle =
          writes.length > 0 && workflow.jobs.length > 1
            ? workflow.jobs.filter((job) => needsNoWrite(workflow, job))
            : [];
        const [first] = writes;
        if (!first || idle.length === 0) return [];
        const subject = formatList(writes.map(({ key }) => `${key}: write`));
        const jobs = formatList(idle.map(({ id }) => `"${id}"`));
        const at = first.keyPlace.source.place(first.keyPlace.start, first.value.place.end);
        return {
          at,
          subject,
          message: `Every job gets ${subject}, though ${jobs} ${idle.length === 1 ? "does" : "do"} not use the token.`,
        };
      }),
    );
  },
};
