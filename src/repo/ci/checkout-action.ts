import safety from "../../../standards/safety.json" with { type: "json" };
import type { WorkflowStep } from "./workflows.js";

const SINCE = safety.checkoutRefusesForksSince;
const FIRST_MINORS: Record<string, number | undefined> = SINCE.minors;

/**
 * Whether this step is a release of actions/checkout that refuses a fork's code under `pull_request_target`.
 * Undefined for a commit with no comment that names its release.
 */
export function refusesForks({ uses = "", data }: WorkflowStep): boolean | undefined {
  const [action, ref = ""] = uses.split("@");
  const optOut = data.get("with", "allow-unsafe-pr-checkout")?.scalar;
  const place = data.get("uses")?.place;
  if (action !== "actions/checkout" || !place || String(optOut ?? false) !== "false") return false;
  const isCommit = /^[0-9a-f]{40}$/.test(ref);
  const comment = place.source.slice(place.source.lineAt(place.start)).split("#")[1] ?? "";
  const [, major, minor] = /\bv?(\d+)(?:\.(\d+))?/.exec(isCommit ? comment : ref) ?? [];
  if (major === undefined) return isCommit ? undefined : ref === "main";
  if (Number(major) >= SINCE.major) return true;
  if (minor !== undefined) return Number(minor) >= (FIRST_MINORS[major] ?? Number.POSITIVE_INFINITY);
  return isCommit ? undefined : Number(major) >= SINCE.floatingMajor;
}
