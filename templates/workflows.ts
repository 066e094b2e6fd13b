// The GitHub workflows that `fix` and `setup` write.
import pins from "../standards/pins.json" with { type: "json" };

interface WorkflowParts {
  name: string;
  job: string;
  on?: string;
  needsHistory?: boolean;
  /** Beyond reading the contents. */
  permission?: string;
  /** Each as YAML, without its dash. */
  steps: string[];
}

function renderWorkflow({
  name,
  job,
  on = "[push, pull_request]",
  needsHistory,
  permission,
  steps,
}: WorkflowParts): string {
  const checkout = `uses: ${pins.checkout}\nwith:\n  persist-credentials: false${needsHistory ? "\n  fetch-depth: 0" : ""}`;
  return `name: ${name}

on:${on.startsWith("\n") ? "" : " "}${on}

permissions:
  contents: read

jobs:
  ${job}:
    runs-on: ubuntu-latest
    timeout-minutes: 30
${permission ? `    permissions:\n      contents: read\n      ${permission}\n` : ""}    steps:
${[checkout, ...steps].map((step) => `      - ${step.replace(/\n(?=.)/g, "\n        ")}\n`).join("")}`;
}

export function renderCiWorkflow(steps: string[]): string {
  return renderWorkflow({ name: "CI", job: "check", steps });
}

const TEST_GATE_SCRIPT = String.raw`subjects=$(git log --format=%s "$BASE_SHA..$HEAD_SHA")
if ! grep -Eiq '^(feat|fix)(\([^)]*\))?!?:' <<<"$subjects"; then
  echo "No feat or fix commit, so no test is required."
  exit 0
fi
changed=$(git -c core.quotePath=false diff --name-only --diff-filter=d "$BASE_SHA...$HEAD_SHA")
in_folder='(^|/)(_*tests?_*|specs?|e2e|[^/]*[a-z.]Tests?)/'
by_name='(^|/)(test_[^/]+|tests\.[a-z]+|[^/]*([-_.](test|spec|cy)|[a-z0-9]Tests?)\.[a-z]+)$'
code=$(grep -Ev '\.(md|mdx|rst)$' <<<"$changed" || test $? = 1)
if grep -Eq "$in_folder|$by_name" <<<"$code"; then
  echo "A test changed."
  exit 0
fi
rust=$(git diff "$BASE_SHA...$HEAD_SHA" -- '*.rs')
if grep -Eq '^\+.*#\[([a-z_]+::)?test' <<<"$rust"; then
  echo "An inline Rust test was added."
  exit 0
fi
if grep -Eiq '^no[- ]tests?:[[:blank:]]*[^[:space:]<]' <<<"$PR_BODY"; then
  echo "The pull request says why it has no test."
  exit 0
fi
echo "::error::A feat or fix commit changes no test. Add one, or start a line of the description with 'No-Test:' and the reason."
exit 1`;

export function renderTestGateWorkflow(): string {
  const step = `name: Require a test with each feature or fix
env:
  BASE_SHA: \${{ github.event.pull_request.base.sha }}
  HEAD_SHA: \${{ github.event.pull_request.head.sha }}
  PR_BODY: \${{ github.event.pull_request.body }}
run: |
${TEST_GATE_SCRIPT.replace(/^/gm, "  ")}`;
  // The description can opt out, so editing it runs the job again.
  const on = "\n  pull_request:\n    types: [opened, edited, reopened, synchronize]";
  return renderWorkflow({ name: "Test required", job: "test-required", on, needsHistory: true, steps: [step] });
}

export function renderSecretScanWorkflow(): string {
  const steps = [
    `uses: ${pins.setupGo}\nwith:\n  go-version: stable\n  cache: false`,
    `run: go install ${pins.gitleaks}`,
    "run: gitleaks git --redact --verbose",
  ];
  return renderWorkflow({ name: "Secret scan", job: "gitleaks", needsHistory: true, steps });
}

/** `source` is OWNER/REPO@REF. */
export function renderAgentlintWorkflow(source: string, uploadsSarif: boolean): string {
  const step = `uses: ${source.replace("@", "/action@")}\nwith:\n  fail-on: error\n  sarif-upload: ${uploadsSarif}`;
  const permission = uploadsSarif ? "security-events: write" : undefined;
  return renderWorkflow({ name: "agentlint", job: "agentlint", needsHistory: true, permission, steps: [step] });
}

export function renderDependabotConfig(ecosystems: string[]): string {
  const updates = ecosystems.map(
    (name) => `  - package-ecosystem: ${name}\n    directory: /\n    schedule:\n      interval: weekly\n`,
  );
  return `version: 2\nupdates:\n${updates.join("")}`;
}
