import { type Rule, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import { listAllWorkflowSteps, listWorkflows } from "../../src/repo/ci/workflows.js";
import type { Fix } from "../../src/text/edits.js";
import { toFileRange } from "../../src/text/edits.js";
import type { Fault } from "../../src/text/fault.js";
import type { Place } from "../../src/text/source-text.js";

const PINNED = /@([0-9a-f]{40}|sha256:[0-9a-f]{64})$/i;
/** Its verifier refuses a commit, so it must be called by tag. */
const NEEDS_TAG = /^slsa-framework\/slsa-github-generator\//;

function fixByPinning(place: Place, action: string): Fix | undefined {
  const [, repository, folder = "", ref] = /^([\w-]+\/[\w.-]+)(\/[^@]*)?@([\w][\w./-]*)$/.exec(action) ?? [];
  if (!repository || !ref) return undefined;
  const endsLine = place.source.text.slice(place.end, place.source.lineAt(place.end).end).trim() === "";
  return {
    edits: [{ kind: "pin-action", range: toFileRange(place), repository, folder, ref, endsLine }],
    isUnsafe: true,
  };
}

function buildWorkflowExample(action: string): Record<string, string> {
  return {
    ".github/workflows/ci.yml": `on: push\njobs:\n  test:\n    runs-on: ubuntu-latest\n    steps:\n      - uses: ${action}\n`,
  };
}

export const unpinnedAction: Rule = {
  id: "S2",
  name: "unpinned-action",
  dimension: "safety",
  severity: "warning",
  title: "Actions are pinned to a commit",
  description:
    "Whoever controls a tag or branch can change what runs with the workflow's token, and an agent's push is enough to start it. Third-party actions are warnings; GitHub's and the repository owner's are notes. Local actions are fine.",
  remedy: "Pin each action to a full commit hash, and keep its version in a comment.",
  evidence: ["scorecard-checks"],
  inputs: ["ci"],
  examples: {
    good: { files: buildWorkflowExample("actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1") },
    bad: { files: buildWorkflowExample("acme/deploy@v2") },
  },
  check(repo) {
    const jobs = listWorkflows(repo).flatMap((workflow) => workflow.jobs);
    const uses = [...jobs, ...listAllWorkflowSteps(repo)].flatMap(({ data }) => data.get("uses") ?? []);
    if (uses.length === 0) return skipCheck("No workflow uses an action.");
    const trusted = ["actions", "github", repo.git?.owner?.toLowerCase()];
    return scoreFaults(
      uses.flatMap(({ string: action, place }): Fault | [] => {
        if (!action || /^[.$]/.test(action) || PINNED.test(action.trim()) || NEEDS_TAG.test(action)) return [];
        const message = `\`${action}\` is not pinned to a ${action.startsWith("docker://") ? "digest" : "commit"}, so what it runs can change.`;
        return {
          at: place,
          subject: action,
          fix: fixByPinning(place, action),
          message,
          severity: trusted.includes(action.split("/")[0]?.toLowerCase()) ? "note" : "warning",
        };
      }),
    );
  },
};
