import { getProseText, isInEnglish } from "../../src/agents/instructions.js";
import { failCheck, passCheck, type Rule, skipCheck } from "../../src/engine/rule.js";
import { findCommands } from "../../src/references/commands/documented-commands.js";
import { listHandoffs } from "../../src/repo/files/project-notes.js";
import type { Repository } from "../../src/repo/repository.js";
import { getParent } from "../../src/system/paths.js";
import type { SourceText } from "../../src/text/source-text.js";

/** A result that someone can observe, as opposed to the word "verify" alone. */
const CONDITION =
  /\b(tests?|suite|checks?|ci|build|lint|typecheck)\b[^.\n]{0,40}\b(pass(es|ing)?|green|succeeds?)\b|\b(should|must|expect\w*)\b[^.\n]{0,30}\b(returns?|prints?|shows?|exits?|responds?|outputs?)\b|\b(done|ready|complete) when\b|\bexits? (code |with )?0\b|\breturns? [2-5]\d\d\b|(≥|>=) ?\d/i;
const MOST_HANDOFFS_READ = 3;

function isVerifiable(repo: Repository, source: SourceText): boolean {
  const commands = findCommands(
    repo,
    source,
    repo.concerns(getParent(source.path)) ? getParent(source.path) : repo.scope,
  );
  if (commands.some(({ reason, state, purposes }) => !reason && (state === "live" || purposes.length > 0))) return true;
  return (
    !commands.some(({ state }) => state === "dead") &&
    (CONDITION.test(getProseText(source)) || /`(curl|git (status|log|diff)) [^`]*`|^[ \t]*curl /m.test(source.text))
  );
}

export const handoffVerification: Rule = {
  id: "C6",
  name: "handoff-verification",
  dimension: "continuity",
  severity: "note",
  title: "The handoff says how to verify its state",
  description:
    "The next session should be able to confirm the notes rather than trust them. They need a command that exists, or a condition that can be observed.",
  remedy: "Add the command that confirms the state, and the result to expect.",
  evidence: ["agentlint-ai-claims", "claude-best-practices"],
  examples: {
    good: {
      files: { "HANDOFF.md": "Export to CSV works. Confirm with `go test ./export`.\n", "go.mod": "module tally\n" },
    },
    bad: { files: { "HANDOFF.md": "Export to CSV works. Next: handle refunds.\n" } },
  },
  check(repo) {
    const notes = listHandoffs(repo).slice(0, MOST_HANDOFFS_READ);
    if (notes.length === 0) return skipCheck("There are no handoff notes.");
    const verifiable = notes.find((source) => isVerifiable(repo, source));
    if (verifiable) return passCheck(`${repo.display(verifiable.path)} does.`);
    const english = notes.find(isInEnglish);
    if (!english) return skipCheck("The handoff names no command, and is not in English.");
    const subject = repo.display(english.path);
    return failCheck({
      at: english.path,
      subject,
      message: `${subject} names no live command or condition that would confirm it.`,
    });
  },
};
