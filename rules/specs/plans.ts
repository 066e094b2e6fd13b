import { printJson } from "../../src/data/json-value.js";
import { type Example, type Outcome, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import { listPlanFiles, type PlanFile } from "../../src/plan/lint/plan-files.js";
import type { Repository } from "../../src/repo/repository.js";
import type { Fault } from "../../src/text/fault.js";

/** Counts the faults in each plan that has tasks and that the rule applies to. */
export function checkPlans(
  repo: Repository,
  faultsOf: (file: PlanFile) => Fault[],
  appliesTo = (_: PlanFile): boolean => true,
): Outcome {
  const files = listPlanFiles(repo).filter((file) => file.plan.tasks.length > 0 && appliesTo(file));
  return files.length === 0
    ? skipCheck("There is no unfinished plan that it applies to.")
    : scoreFaults(files.flatMap(faultsOf));
}

export function buildStoriesExample(stories: object[], rest: object = {}): Example {
  const userStories = stories.map((story, index) => ({
    id: `US-00${index + 1}`,
    title: "Export",
    passes: false,
    ...story,
  }));
  return { files: { "tasks/prd.json": printJson({ name: "Invoices", ...rest, userStories }) } };
}

export function buildSpecExample(body: string, tasks = 1): Example {
  const text = Array.from(
    { length: tasks },
    (_, index) => `### T00${index + 1}: Export\n- Status: pending\n- Size: S\n\n${body}\n`,
  ).join("\n");
  return { files: { ".ralphie/specs/active/export.md": `# Invoices\n\n${text}` } };
}
