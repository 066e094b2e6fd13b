import type { Rule } from "../../src/engine/rule.js";
import type { PlacedFault } from "../../src/text/fault.js";
import { reportMatches } from "../../src/text/fault.js";
import { buildSpecExample, checkPlans } from "./plans.js";

export const implementationDetail: Rule = {
  id: "P7",
  name: "implementation-detail",
  dimension: "specs",
  severity: "warning",
  title: "A V2 task says what, not how",
  description:
    "Ralphie's validator rejects code blocks other than examples, references to lines, and sections on how to implement. They go stale, and keep the agent from a better way.",
  remedy: "Describe the result, and leave the way to the agent.",
  evidence: ["ralphie-specs"],
  inputs: ["plans"],
  examples: {
    good: buildSpecExample("**Deliverables:**\n- The file has a header row"),
    bad: buildSpecExample("**Deliverables:**\n- The check in export.ts:42 is gone"),
  },
  check(repo) {
    return checkPlans(
      repo,
      ({ source }) => {
        const text = source.text.replace(/^\*\*Verify:.*|<!--[\s\S]*?(?:-->|(?![\s\S]))/gm, (part) =>
          part.replace(/./g, " "),
        );
        const isExample = ({ at }: PlacedFault): boolean =>
          /example|^#+ *(good|bad)/im.test(
            source.text.slice(
              source.line(Math.max(1, source.position(at.start).line - 3)).start,
              source.lineAt(at.start).end,
            ),
          );
        const help = "Describe the result instead.";
        return [
          ...reportMatches(
            source,
            /^```.*\n(?!```)[\s\S]*?^```/gm,
            "This code block says how to do the work.",
            "Describe the result, or call it an example.",
            text,
          ).filter((fault) => !isExample(fault)),
          ...reportMatches(
            source,
            /(?<![\w/:.-])[\w/.-]+\.(?:[cm]?[jt]sx?|py|go|rs|rb|java|kt|cs|php|swift|c|cpp|h):\d+/g,
            "This points at a line, which the work will move.",
            help,
            text,
          ),
          ...reportMatches(
            source,
            /^#+ *(Technical Notes?|Implementation Notes?|Fix Approach|How to Fix)\b/gim,
            "This section says how to do the work.",
            help,
            text,
          ),
        ];
      },
      ({ demands }) => !!demands.rejectsDetail,
    );
  },
};
