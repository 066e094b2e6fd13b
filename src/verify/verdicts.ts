// Whether each requirement of a task holds, and so the task.
import { join } from "node:path";
import type { Plan, Task } from "../plan/model.js";
import type { Repository } from "../repo/repository.js";
import { maskSecrets } from "../repo/secrets/credentials.js";
import { count } from "../text/wording.js";
import { listRequirements, type Requirement } from "./evidence.js";
import { describeDanger, findDanger } from "./guard.js";
import type { Judgement } from "./judge-criteria.js";
import { type CommandResult, runCommand } from "./run-command.js";

export interface Verdict {
  text: string;
  status: "passed" | "failed" | "refused" | "needs-review" | "accepted" | "not-run" | "error";
  command?: string;
  exitCode?: number | null;
  reason?: string;
  output?: string;
  judgedBy?: string;
}

export interface TaskVerdict {
  id: string;
  title: string;
  status: "passed" | "failed" | "needs-review" | "not-run" | "error";
  criteria: Verdict[];
}

export interface VerdictOptions {
  accept?: boolean;
  dryRun?: boolean;
  /** For each command, in seconds. */
  timeout: number;
  /** The only commands that may run. */
  allowed?: readonly string[];
  /** For a criterion that has no command. */
  judge?: (task: Task, criterion: string) => Promise<Judgement>;
  onCommand?: (command: string) => void;
  signal?: AbortSignal;
}

export async function judgeTasks(
  repo: Repository,
  plan: Plan,
  tasks: Task[],
  options: VerdictOptions,
): Promise<TaskVerdict[]> {
  const { accept, dryRun, timeout, allowed, judge, onCommand, signal } = options;
  const unproved = accept ? "accepted" : "needs-review";
  // A command runs once, however many tasks share it.
  const results = new Map<string, CommandResult>();

  async function judgeByCommand(text: string, given: string, saysMore?: boolean): Promise<Verdict> {
    const command = maskSecrets(given);
    const danger = findDanger(repo, given, allowed);
    if (danger) return { text, command, status: "refused", reason: describeDanger(danger) };
    if (dryRun) return { text, command, status: "not-run" };
    if (!results.has(given)) onCommand?.(command);
    const result = results.get(given) ?? (await runCommand(join(repo.disk.root, repo.scope), given, timeout, signal));
    results.set(given, result);
    const { exitCode, timedOut, output } = result;
    const status = exitCode !== 0 ? "failed" : saysMore ? unproved : "passed";
    const reason = timedOut ? `it was stopped after ${count(timeout, "second")}` : undefined;
    return { text, command, status, exitCode, reason, output: maskSecrets(output) };
  }

  async function judgeByReading(task: Task, text: string): Promise<Verdict> {
    if (!judge) return { text, status: unproved };
    if (dryRun) return { text, status: "not-run", reason: "an agent would judge it" };
    const judgement = await judge(task, text);
    return { text, ...judgement, status: judgement.status === "needs-review" ? unproved : judgement.status };
  }

  const verdicts: TaskVerdict[] = [];
  for (const task of tasks) {
    const requirements = listRequirements(task, plan).map(
      (given): Requirement => ({ ...given, text: maskSecrets(given.text) }),
    );
    const criteria: Verdict[] = [];
    const read = await Promise.all(
      requirements.map(({ text, command }) => (command ? undefined : judgeByReading(task, text))),
    );
    for (const [index, { text, command = "", saysMore }] of requirements.entries())
      criteria.push(read[index] ?? (await judgeByCommand(text, command, saysMore)));
    const statuses = criteria.map(({ status }) => (status === "refused" ? "failed" : status));
    const worst = (["failed", "error", "not-run", "needs-review"] as const).find((status) => statuses.includes(status));
    verdicts.push({ id: task.id, title: task.title, status: worst ?? "passed", criteria });
  }
  return verdicts;
}
