import { addNotes, type Example, type Rule, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import { findUnguardedAgent, judgeReach, listPowers, openEvent } from "../../src/repo/ci/agent-steps.js";
import { listWorkflows } from "../../src/repo/ci/workflows.js";
import type { Fault } from "../../src/text/fault.js";

const SEVERITIES = { triage: "note", unclear: "warning", wide: "error" } as const;

function buildTriageExample(option: string): Example {
  const text = `on: issues
jobs:
  triage:
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: anthropics/claude-code-action@v1
        with:
          prompt: Fix what this issue describes.
${option}`;
  return { files: { ".github/workflows/triage.yml": text } };
}

export const openAgentWorkflow: Rule = {
  id: "S11",
  name: "open-agent-workflow",
  dimension: "safety",
  severity: "error",
  title: "No workflow lets outsiders instruct an agent that has powers",
  description:
    "Anyone can write an issue or a comment, and an agent may obey it. A job that hands such text to an agent, with write access or secrets, must check who asked. The Claude Code and Codex actions check for write access themselves, unless they are opened to `*`. A job that can only label and comment, and gives the agent no secret but its model's key, is a warning; and a note if it was opened on purpose or the agent's tools are listed, which is the use that the vendors document.",
  remedy:
    "Run the job only for people with write access, for instance by testing `author_association`, or take away its secrets and write permissions.",
  evidence: ["claude-action-security", "codex-action-security"],
  inputs: ["ci"],
  examples: {
    good: buildTriageExample(""),
    bad: buildTriageExample('          allowed_non_write_users: "*"\n'),
  },
  check(repo) {
    const open = listWorkflows(repo).flatMap((workflow) => {
      const event = openEvent(workflow);
      return event ? workflow.jobs.map((job) => ({ workflow, job, event })) : [];
    });
    if (open.length === 0) return skipCheck("No workflow runs on text that outsiders write.");
    const found = open.flatMap(({ workflow, job, event }): Fault | [] => {
      const step = findUnguardedAgent(workflow, job);
      const powers = step ? listPowers(workflow, job) : [];
      if (!step || powers.length === 0) return [];
      const { source, start } = (step.data.get("uses") ?? step.data.get("run") ?? step.data).place;
      const message = `The job "${job.id}" runs an agent on anyone's text (\`${event}\`), with ${powers.join(" and ")}, and does not check who asked.`;
      return {
        at: source.place(start, source.lineAt(start).end),
        subject: job.id,
        severity: SEVERITIES[judgeReach(workflow, job, step)],
        message,
      };
    });
    return addNotes(
      scoreFaults(found.filter(({ severity }) => severity !== "note")),
      found.filter(({ severity }) => severity === "note"),
    );
  },
};
