import { listHooks } from "../../src/agents/harness/claude-settings.js";
import { type Block, findBlocks } from "../../src/agents/harness/hook-blocking.js";
import { fixByScaffolding } from "../../src/engine/file-fixes.js";
import { type Rule, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import { splitWords } from "../../src/markdown/language.js";
import { type Execution, getExecutedText, listAllSteps } from "../../src/repo/commands/execution.js";
import { joinPath } from "../../src/system/paths.js";
import { shorten } from "../../src/text/wording.js";
import { buildHookExample } from "./examples.js";

const WRITES_STDERR = /\bstderr\b|console\.(error|warn)|\bwarn\b|Write-Error|\bexec\s+1?>&2/i;
/** Fewer words than this, such as "Blocked", cannot say both what failed and what to do. */
const LEAST_WORDS = 4;

/** What is wrong with the message that the agent gets; undefined when nothing is. */
function describeSilence(execution: Execution, blocks: Block[]): string | undefined {
  const text = getExecutedText(execution);
  if (blocks.some(({ by }) => by === "decision"))
    return /reason/i.test(text) ? undefined : "its decision has no reason";
  if (WRITES_STDERR.test(text)) return undefined;

  const steps = listAllSteps(execution);
  const isPrint = (program: string): boolean => /^(echo|printf|cat)$/.test(program);
  const toStderr = steps.filter(({ command }) => command.output === "&2");
  const said = toStderr.map(({ command }) => `${command.words.slice(1).join(" ")} ${command.input ?? ""}`).join(" ");
  if (
    toStderr.some(({ invocation }) => !isPrint(invocation.program) || invocation.program === "cat") ||
    said.includes("$")
  )
    return undefined;
  if (toStderr.length > 0)
    return splitWords(said).length >= LEAST_WORDS ? undefined : `it says only "${shorten(said, 40)}"`;
  const printsToStdout =
    /\bprint\(|console\.log/.test(text) ||
    steps.some(
      ({ invocation, command }) =>
        isPrint(invocation.program) && invocation.args.length > 0 && !command.output && !command.feeds,
    );
  return printsToStdout
    ? "its message goes to standard output, which the agent is not shown"
    : "it writes no message to standard error";
}

export const silentBlock: Rule = {
  id: "H8",
  name: "silent-block",
  dimension: "harness",
  severity: "note",
  title: "A hook that blocks says what failed and how to mend it",
  description:
    "When a hook blocks, the agent sees only its standard error, or the reason in its JSON decision. Without that it retries blindly, or works around the hook.",
  remedy: "Before blocking, write what failed and how to mend it to standard error.",
  evidence: ["claude-hooks"],
  inputs: ["settings"],
  examples: {
    good: buildHookExample(
      "PreToolUse",
      "grep -q yarn || exit 0; echo 'This project uses npm. Run npm install instead.' >&2; exit 2",
      "Bash",
    ),
    bad: buildHookExample("PreToolUse", "grep -q yarn || exit 0; exit 2", "Bash"),
  },
  check(repo) {
    const blocking = listHooks(repo).flatMap(({ execution }) => {
      const blocks = execution ? findBlocks(execution) : [];
      return execution && blocks.length > 0 ? { execution, blocks } : [];
    });
    const helper = joinPath(repo.scope, ".claude/hooks/block.sh");
    if (blocking.length === 0) return skipCheck("No hook blocks.");
    return scoreFaults(
      blocking.flatMap(({ execution, blocks }) => {
        const why = describeSilence(execution, blocks);
        return why
          ? {
              at: blocks[0]?.place,
              subject: shorten(execution.body.script, 80),
              message: `This hook blocks the agent, but ${why}.`,
              help: repo.files.has(helper)
                ? `Source ${repo.display(helper)} in the hook, and call its \`block\` with what failed, the rule and the fix.`
                : undefined,
              fix: execution.body.isShell ? fixByScaffolding(repo, helper, { name: "block-helper" }) : undefined,
            }
          : [];
      }),
    );
  },
};
