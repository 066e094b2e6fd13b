import { count } from "../text/wording.js";
import type { Report, Severity } from "./types.js";

/** The most severe first. */
export const SEVERITIES: readonly Severity[] = ["error", "warning", "note"];

export interface Gates {
  failBelow?: number;
  failOn?: Severity;
}

/** Why a report fails its gates; empty when it passes. A rule that crashed proves nothing, so it fails `failOn`. */
export function listGateFailures({ score, findings, checks }: Report, { failBelow, failOn }: Gates): string[] {
  const failures: string[] = [];
  if (failBelow !== undefined && (score ?? 0) < failBelow) {
    failures.push(
      score === null
        ? `there is no score to hold against --fail-below ${failBelow}`
        : `the score ${score} is below ${failBelow}`,
    );
  }
  if (failOn) {
    const failing = SEVERITIES.slice(0, SEVERITIES.indexOf(failOn) + 1);
    const found = findings.filter(({ severity }) => failing.includes(severity)).length;
    const crashed = checks.filter(({ status }) => status === "error").length;
    if (found > 0) failures.push(`${count(found, "finding")} at or above "${failOn}"`);
    if (crashed > 0) failures.push(`${count(crashed, "rule")} could not run`);
  }
  return failures;
}
