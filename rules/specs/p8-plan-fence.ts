import type { Rule } from "../../src/engine/rule.js";
import { buildSpecExample, checkPlans } from "./plans.js";

export const planFence: Rule = {
  id: "P8",
  name: "plan-fence",
  dimension: "specs",
  severity: "note",
  title: "Non-goals or an edit boundary are stated",
  description:
    "What a plan does not rule out, an agent may add. It applies to the formats that have a place for either.",
  remedy: "State what must not be built, or which files may change.",
  evidence: ["claude-best-practices"],
  inputs: ["plans"],
  examples: {
    good: {
      files: {
        ".ralphie/specs/active/export.md":
          "# Invoices\n\n## Non-Goals\n- PDF output\n\n### T001: Export\n- Status: pending\n",
      },
    },
    bad: buildSpecExample("**Deliverables:**\n- The file has a header row"),
  },
  check(repo) {
    return checkPlans(
      repo,
      ({ plan, source }) =>
        plan.nonGoals.length + plan.editBoundary.length > 0 ||
        /non-?goals?|out[- ]of[- ]scope/i.test(source.text.replaceAll('"nonGoals": []', ""))
          ? []
          : [
              {
                at: source.line(1),
                subject: "non-goals",
                message: "The plan states no non-goals and no edit boundary.",
              },
            ],
      ({ demands }) => !!demands.holdsFence,
    );
  },
};
