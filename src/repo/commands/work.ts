// What a traced command does: whether it works at all, and what for.
import { dedupe } from "../../text/collections.js";
import type { Step } from "./execution.js";
import type { Purpose } from "./purposes.js";
import { guessPurposes } from "./purposes.js";
import type { DeadReason } from "./resolution.js";

const NO_OPERATIONS = /^(echo|printf|true|false|:|exit|cd|set|sleep)$/;

/** Why a command does no work: it is dead, or all that it leads to is dead or only prints. */
export function findIdleReason({ resolution, calls }: Pick<Step, "resolution" | "calls">): DeadReason | undefined {
  if (resolution.state === "dead") return resolution.reason;
  if (resolution.state !== "live" || calls.length === 0 || calls.length < resolution.bodies.length) return undefined;
  if (calls.some(({ body }) => !body.isShell && body.script.trim().length > 1)) return undefined;
  const working = calls
    .flatMap(({ steps }) => steps)
    .filter(({ invocation }) => !NO_OPERATIONS.test(invocation.program));
  const reasons = working.filter(({ invocation }) => invocation.program.length > 1).map(findIdleReason);
  return reasons.includes(undefined)
    ? undefined
    : (reasons[0] ?? { kind: "runs-nothing", name: resolution.tasks[0] ?? "it" });
}

/** What a command is for, by the tools that it reaches and the names of its tasks. */
export function listPurposes(step: Pick<Step, "resolution" | "calls" | "tool">): Purpose[] {
  return dedupe([
    ...(step.tool?.purposes ?? []),
    ...step.resolution.tasks.flatMap(guessPurposes),
    ...step.calls.flatMap(({ steps }) => steps.flatMap(listPurposes)),
  ]);
}
