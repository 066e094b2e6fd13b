import { loadAllInputs } from "../../src/engine/inputs.js";
import { type Rule, scoreFaults } from "../../src/engine/rule.js";
import { dedupe } from "../../src/text/collections.js";
import type { Fault } from "../../src/text/fault.js";

export const unreadableFile: Rule = {
  id: "X1",
  name: "unreadable-file",
  dimension: null,
  severity: "error",
  title: "Every file that the checks need is readable",
  description:
    "A file that is malformed, binary, unreadable, over a limit or linked from outside the repository cannot be checked, and often cannot be used by the agent either. The other checks still run, but those that need the file cannot pass.",
  remedy: "Mend each file that cannot be read.",
  evidence: ["claude-memory", "claude-permissions"],
  examples: {
    good: { files: { ".claude/settings.json": '{ "model": "sonnet" }\n' } },
    bad: { files: { ".claude/settings.json": '{ "model": "sonnet", }\n' } },
  },
  runsLast: true,
  check(repo) {
    loadAllInputs(repo);
    const files = [...repo.unreadable.values()];
    const faults = files.map(({ path, cause: { reason, remedy, offset } }): Fault => {
      const source = offset === undefined ? undefined : repo.read(path);
      const start = Math.min(offset ?? 0, source?.text.trimEnd().length ?? 0);
      const subject = repo.display(path);
      return {
        at: source?.place(start, Math.min(start + 1, source.text.length)) ?? path,
        subject,
        message: `${subject} ${reason}.`,
        help: remedy,
      };
    });
    return { ...scoreFaults(faults), unblocks: dedupe(files.map(({ input }) => input)) };
  },
};
