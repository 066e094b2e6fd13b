import type { Rule } from "../../src/engine/rule.js";
import { locateInTask } from "../../src/plan/lint/plan-files.js";
import { cannotFail, findWeakness } from "../../src/plan/lint/weak-criteria.js";
import { isOpen } from "../../src/plan/model.js";
import type { Fault } from "../../src/text/fault.js";
import { shorten } from "../../src/text/wording.js";
import { buildStoriesExample, checkPlans } from "./plans.js";

export const weakCriterion: Rule = {
  id: "P4",
  name: "weak-criterion",
  dimension: "specs",
  severity: "warning",
  title: "Criteria can be checked",
  description:
    "A criterion that is vague, circular or beyond any check lets the agent pass itself, as does a Verify command that cannot fail. One that joins several checks, or names a line number, is a note. It reads English only.",
  remedy: "Say what someone would see, or give a command that proves it.",
  evidence: ["claude-best-practices"],
  inputs: ["plans"],
  examples: {
    good: buildStoriesExample([{ acceptanceCriteria: ["The file has a header row"] }]),
    bad: buildStoriesExample([{ acceptanceCriteria: ["It works correctly"] }]),
  },
  check(repo) {
    return checkPlans(repo, (file) =>
      file.plan.tasks.filter(isOpen).flatMap((task): Fault[] => [
        ...task.criteria.flatMap((text) => {
          const weakness = findWeakness(text);
          return weakness
            ? {
                at: locateInTask(file, task, text),
                subject: shorten(text, 80),
                message: `This criterion of ${task.id} ${weakness.why}.`,
                help: weakness.help,
                severity: weakness.severity,
              }
            : [];
        }),
        ...(cannotFail(task.verify)
          ? [
              {
                at: locateInTask(file, task, task.verify),
                subject: task.verify,
                message: `The Verify command of ${task.id} cannot fail.`,
                help: "Use one that fails until the work is done.",
              },
            ]
          : []),
      ]),
    );
  },
};
