import { fixByScaffolding, WORKFLOW_PATHS } from "../../src/engine/file-fixes.js";
import { failed, passed, type Rule } from "../../src/engine/rule.js";
import { automatedTool } from "../../src/repo/ci/automation.js";
import { otherPipelines } from "../../src/repo/ci/other-providers.js";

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
    const run = automatedTool(repo, "secrets");
    if (run) return passed(`${repo.display(run.place.source.path)} runs ${run.tool}.`);

    const fix = otherPipelines(repo).some(({ hasJob }) => hasJob)
      ? undefined
      : fixByScaffolding(repo, WORKFLOW_PATHS["secret-scan"], { name: "secret-scan" });
    return failed({ subject: "secret scanner", message: "No CI job or git hook runs a secret scanner.", fix });
  },
};
