import { parseYaml } from "../../src/data/yaml.js";
import { type Example, type Rule, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import { findPresetFaults, findWorkflowFaults } from "../../src/plan/hats/preset-faults.js";
import { listPlanFiles, listSources, locateInTask } from "../../src/plan/lint/plan-files.js";
import { getParent, joinPath } from "../../src/system/paths.js";
import { dedupeBy } from "../../src/text/collections.js";
import { Unreadable } from "../../src/text/errors.js";
import type { Fault } from "../../src/text/fault.js";
import { reportSyntaxError } from "../../src/text/fault.js";
import type { SourceText } from "../../src/text/source-text.js";

function buildPresetExample(trigger: string): Example {
  return {
    files: {
      "ralph.yml": `hats:\n  builder:\n    name: Builder\n    description: Builds it\n    triggers: [${trigger}]\n    publishes: [LOOP_COMPLETE]\n`,
    },
  };
}

function findFaults(source: SourceText): Fault[] {
  const root = parseYaml(source);
  if (root instanceof Unreadable) return [reportSyntaxError(source, root, "its runner cannot read it")];
  return root.get("hats") || root.get("event_loop") ? findPresetFaults(root) : findWorkflowFaults(root);
}

export const hatPreset: Rule = {
  id: "P11",
  name: "hat-preset",
  dimension: "specs",
  severity: "error",
  title: "Hat presets and workflows can run to their end",
  description:
    "In a preset, each trigger goes to one hat, none is reserved, and some hat that can be reached ends the loop. A default event that leads to completion is a warning. Raffaello needs a valid workflow beside its plan for every story.",
  remedy: "Route each event to one hat, and let the last one complete the loop.",
  evidence: ["ralph-hats"],
  inputs: ["plans"],
  examples: {
    good: buildPresetExample("work.start"),
    bad: buildPresetExample("task.start"),
  },
  check(repo) {
    const presets = listSources(repo, "preset");
    const needed = listPlanFiles(repo).flatMap((file) =>
      dedupeBy(file.plan.tasks, ({ extra }) => extra.workflow).flatMap((task) => {
        const workflow = file.demands.locateWorkflow?.(task);
        return workflow ? { at: locateInTask(file, task), path: joinPath(getParent(file.path), workflow) } : [];
      }),
    );
    if (presets.length + needed.length === 0) return skipCheck("There is no hat preset or workflow.");
    return scoreFaults([
      ...presets.flatMap(findFaults),
      ...needed.flatMap(({ at, path }) => {
        const source = repo.read(path);
        return source
          ? findFaults(source)
          : {
              at,
              subject: repo.display(path),
              message: `Raffaello needs ${repo.display(path)} for this story, and it does not exist.`,
              help: "Add the workflow, or run `spec convert --to raffaello`.",
            };
      }),
    ]);
  },
};
