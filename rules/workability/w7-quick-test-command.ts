import { findEntry } from "../../src/agents/instructions.js";
import { failCheck, passCheck, type Rule, skipCheck } from "../../src/engine/rule.js";
import { namesDeadTask } from "../../src/references/commands/dead-commands.js";
import { findDocumentedCommands } from "../../src/references/commands/documented-commands.js";
import { describeReason } from "../../src/repo/commands/resolution.js";
import { runsPartOfSuite } from "../../src/repo/commands/test-selection.js";
import { findFirstRealTest } from "../../src/repo/files/test-files.js";
import { getTextAt } from "../../src/text/source-text.js";
import { shorten } from "../../src/text/wording.js";

export const quickTestCommand: Rule = {
  id: "W7",
  name: "quick-test-command",
  dimension: "workability",
  severity: "note",
  title: "A quick or single-test command is documented, and exists",
  description:
    "An agent that knows only the whole suite runs it after every edit, or not at all. A command counts when it selects a file, a name, a package or a quick tier such as `test:unit`.",
  remedy: "Document how to run one test file, or the quick part of the suite.",
  evidence: ["claude-best-practices", "context-files-study"],
  inputs: ["instructions"],
  examples: {
    good: { files: { "AGENTS.md": "Run one test with `go test -run TestRate ./tax`.\n", "go.mod": "module tally\n" } },
    bad: { files: { "AGENTS.md": "Run the tests with `go test ./...`.\n", "go.mod": "module tally\n" } },
  },
  check(repo) {
    const commands = findDocumentedCommands(repo).filter(({ purposes }) => purposes.includes("test"));
    if (commands.length === 0 && !findFirstRealTest(repo)) return skipCheck("There are no tests.");
    const quick = commands.filter(({ step }) => runsPartOfSuite(step));
    const working = quick.find(({ reason }) => reason === undefined);
    if (working) return passCheck(`\`${shorten(getTextAt(working.place), 80)}\` runs part of the suite.`);
    if (quick.some(namesDeadTask)) return skipCheck("The quick test command does not exist, which W12 reports.");
    const dead = quick.find(({ state }) => state === "dead");
    const subject = "quick test command";
    if (dead?.reason)
      return failCheck({
        at: dead.place,
        subject,
        message: `The quick test command cannot do its job: ${describeReason(dead.reason)}.`,
      });
    return failCheck({
      at: findEntry(repo)?.main.path,
      subject,
      message: "The instructions give no way to run one test or a quick part of the suite.",
    });
  },
};
