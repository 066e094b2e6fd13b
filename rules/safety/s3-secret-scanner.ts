import { fixByScaffolding, WORKFLOW_PATHS } from "../../src/engine/file-fixes.js";
import { failCheck, passCheck, type Rule } from "../../src/engine/rule.js";
import { findAutomatedTool } from "../../src/repo/ci/automation.js";
import { listOtherPipelines } from "../../src/repo/ci/other-providers.js";

export const secretScanner: Rule = {
  id: "S3",
  name: "secret-scanner",
  dimension: "safety",
  severity: "note",
  title: "A secret scanner runs in CI or a git hook",
  description:
    "An agent may paste a key that it was shown into a file. A scanner counts when CI or a git hook runs it; its configuration file alone does not. Scanning that is switched on in the host's settings cannot be seen from the repository.",
  remedy: "Run a secret scanner such as gitleaks in CI or a pre-commit hook.",
  evidence: ["agentlint-ai-claims"],
  examples: {
    good: { files: { ".husky/pre-commit": "gitleaks git --staged\n" } },
    bad: { files: { ".gitleaks.toml": 'title = "Tally"\n' } },
  },
  check(repo) {
    const run = findAutomatedTool(repo, "secrets");
    if (run) return passCheck(`${repo.display(run.place.source.path)} runs ${run.tool}.`);

    const fix = listOtherPipelines(repo).some(({ hasJob }) => hasJob)
      ? undefined
      : fixByScaffolding(repo, WORKFLOW_PATHS["secret-scan"], { name: "secret-scan" });
    return failCheck({ subject: "secret scanner", message: "No CI job or git hook runs a secret scanner.", fix });
  },
};
