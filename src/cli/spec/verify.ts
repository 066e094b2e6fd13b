import { printJson } from "../../data/json-value.js";
import { loadConfig, policyOf } from "../../engine/config/config.js";
import { diffOf } from "../../judge/diff.js";
import type { JudgeOptions } from "../../judge/judge.js";
import { Repository } from "../../repo/repository.js";
import { withSecretsMasked } from "../../repo/secrets/credentials.js";
import { printable, terminalOf } from "../../report/terminal/text.js";
import { verdictLines } from "../../report/terminal/verdicts.js";
import { unique } from "../../text/collections.js";
import { InputError } from "../../text/errors.js";
import { scopeOf, workOn } from "../../verify/evidence.js";
import { judgeCriterion } from "../../verify/judge-criteria.js";
import { markDone } from "../../verify/mark-done.js";
import { type TaskVerdict, type VerifyOptions, verdictsOn } from "../../verify/verdicts.js";
import { AGENT_FLAGS, refuseIdleFlags } from "../judge-flags.js";
import { EXIT, tell } from "../run-program.js";
import { startJudge, tellWithheld } from "../start-judge.js";
import { chosenPlan, chosenTask, type PlanFlags } from "./chosen-plan.js";

interface VerifyFlags extends PlanFlags, JudgeOptions {
  base?: string;
  mark?: boolean;
  accept?: boolean;
  judge?: boolean;
  dryRun?: boolean;
  format: "terminal" | "json";
}

async function judgeOfWork(repo: Repository, planPath: string, flags: VerifyFlags): Promise<VerifyOptions["judge"]> {
  const judge = startJudge(".", flags);
  const diff = await diffOf(repo, await workOn(repo, planPath, flags.base));
  tellWithheld("spec", repo, diff);
  return (task, criterion) => judgeCriterion(judge, diff, task, criterion);
}

export async function verifyCommand(id: string | undefined, flags: VerifyFlags): Promise<void> {
  if (flags.mark && id === undefined) throw new InputError("--mark needs a task");
  if (!flags.judge) refuseIdleFlags(flags, AGENT_FLAGS, "--judge");
  const { path, loaded } = chosenPlan(flags);
  const { plan } = loaded;
  const tasks =
    id === undefined ? plan.tasks.filter(({ status }) => status === "done") : [chosenTask(loaded, path, id)];
  const repo = await Repository.open(".");
  const config = loadConfig(repo);
  // The changes are taken first, so that what the commands leave behind does not count as an edit.
  const hasFence = plan.editBoundary.length > 0 && (id !== undefined || flags.base !== undefined);
  const outside = hasFence ? (await scopeOf(repo, plan, path, flags.base)).outside : [];
  const verdicts = await verdictsOn(repo, plan, tasks, {
    ...flags,
    allowed: config.verify?.allow,
    judge: flags.judge ? await judgeOfWork(repo.under(policyOf(config)), path, flags) : undefined,
    onCommand: (command) => process.stderr.write(`$ ${printable(command)}\n`),
  });

  // Tasks that are marked done were reviewed then, so they fail only when they are refuted.
  const fails = ({ status }: TaskVerdict): boolean =>
    status === "failed" || status === "error" || (status === "needs-review" && id !== undefined);
  const holds = outside.length === 0 && !verdicts.some(fails);
  const marked = flags.mark && holds && !flags.dryRun ? tasks[0]?.id : undefined;
  if (marked !== undefined) await markDone(path, marked, flags.tag);
  const result = {
    version: 1,
    passed: holds && !flags.dryRun,
    tasks: verdicts,
    outsideBoundary: outside,
    marked: marked ?? null,
  };
  process.stdout.write(
    flags.format === "json" ? printJson(withSecretsMasked(result)) : verdictLines(result, terminalOf(process.stdout)),
  );
  const errors = verdicts.flatMap(({ criteria }) => criteria).filter(({ status }) => status === "error");
  for (const reason of unique(errors.map((verdict) => verdict.reason))) tell("spec", `no verdict: ${reason}`);
  if (flags.mark && !holds) tell("spec", `${id} was not marked`);
  if (!holds) process.exitCode = errors.length > 0 ? EXIT.badInput : EXIT.gateFailed;
}
