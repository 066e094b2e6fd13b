import { continuesOnError, getJobText, type Job, type Workflow } from "./workflows.js";

const SIGNS = [
  /\bfeat\b/,
  /\bfix\b/,
  /\bgit\b[^\n]*\b(diff|diff-tree|show|log)\b|changed[-_]?files|listFiles|\/files\b|--json files|paths-filter/i,
  /test|spec/i,
];
const FAILS = /\bexit\s*\(?\s*(?!0\b)\S|setFailed|\bthrow\b|\braise\b|\bgrep -\w*q|\bfalse\s*$/m;

/** A job that looks at a change's commit types and files, and can fail for want of tests. */
export function requiresTests({ triggers }: Workflow, job: Job): boolean {
  if (
    !["pull_request", "pull_request_target", "merge_group", "push", "workflow_call"].some((event) =>
      triggers.has(event),
    )
  )
    return false;
  const text = getJobText(job);
  return SIGNS.every((sign) => sign.test(text)) && FAILS.test(text);
}

export function canBlock(job: Job): boolean {
  const scripts = job.steps.filter(({ data }) => data.get("run") || data.get("with", "script"));
  return !continuesOnError(job) && job.data.get("if")?.scalar !== false && !scripts.every(continuesOnError);
}
