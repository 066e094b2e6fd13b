import { type Rule, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import { listGitHooks } from "../../src/repo/ci/git-hooks.js";
import type { Step } from "../../src/repo/commands/execution.js";
import { isVariable } from "../../src/repo/commands/invocation.js";
import { runsPartOfSuite } from "../../src/repo/commands/test-selection.js";
import { listPurposes } from "../../src/repo/commands/work.js";
import { getTextAt } from "../../src/text/source-text.js";
import { shorten } from "../../src/text/wording.js";

function findSlowWork(step: Step): string | undefined {
  const inner = step.calls.flatMap(({ steps }) => steps);
  const purposes = listPurposes(step);
  if (purposes.includes("test") && !runsPartOfSuite(step)) {
    // A script with a neutral name is as slow as what is in it.
    if (step.tool || step.resolution.tasks.some((task) => /test/i.test(task))) return "the whole test suite";
  }
  // `go run` and `cargo run` start a tool, and `cargo check` and `tsc` only check types.
  const isCheck =
    purposes.includes("typecheck") || step.invocation.args.some((arg) => /^(run|check)$/.test(arg) && !!step.tool);
  if (purposes.includes("build") && !isCheck && (step.tool || step.resolution.tasks.includes("build")))
    return "a full build";
  return step.invocation.args.some(isVariable) || (runsPartOfSuite(step) && purposes.includes("test"))
    ? undefined
    : inner.map(findSlowWork).find(Boolean);
}

export const slowPreCommit: Rule = {
  id: "W6",
  name: "slow-pre-commit",
  dimension: "workability",
  severity: "note",
  title: "Pre-commit hooks are quick",
  description:
    "An agent commits often and waits for the hook each time. Hooks from husky, lefthook, pre-commit or a hooks folder should run no whole test suite and no build, directly or through a script. Commands that are handed the staged files are fine.",
  remedy: "Move it to a pre-push hook or CI, and check only the staged files on commit.",
  evidence: ["agentlint-ai-claims"],
  inputs: ["scripts"],
  examples: {
    good: { files: { ".husky/pre-commit": "npx lint-staged\n" } },
    bad: { files: { ".husky/pre-commit": "npm test\n", "package.json": '{ "scripts": { "test": "node --test" } }\n' } },
  },
  check(repo) {
    const hooks = listGitHooks(repo).filter(
      ({ stage, remoteId, execution }) =>
        stage === "pre-commit" &&
        (remoteId || execution?.steps.some(({ invocation }) => invocation.program.length > 1)),
    );
    if (hooks.length === 0) return skipCheck("There is no pre-commit hook.");
    const steps = hooks.flatMap(({ execution, getsFiles }) => (getsFiles ? [] : (execution?.steps ?? [])));
    return scoreFaults(
      steps.flatMap((step) => {
        const work = findSlowWork(step);
        const subject = shorten(getTextAt(step.place), 60);
        return work ? { at: step.place, subject, message: `\`${subject}\` runs ${work} on every commit.` } : [];
      }),
    );
  },
};
