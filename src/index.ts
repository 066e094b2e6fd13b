import { checkProject } from "./check.js";
import type { CheckOptions } from "./engine/check-options.js";
import { validateCustomRule } from "./engine/custom/coded-rules.js";
import type { CustomRule } from "./engine/custom/types.js";
import { toPublicReport } from "./engine/full-report.js";
import type { Report } from "./engine/types.js";

export type { CheckOptions } from "./engine/check-options.js";
export type { CustomRule, RuleContext, RuleReport } from "./engine/custom/types.js";
export type {
  CheckResult,
  CheckStatus,
  Dimension,
  DimensionScore,
  Finding,
  FixPlanItem,
  JsonValue,
  Report,
  Severity,
} from "./engine/types.js";
export { InputError } from "./text/errors.js";

/**
 * Checks a folder and scores it. It writes nothing, and runs none of the folder's code.
 * Rejects with an `InputError` for a missing folder, an unknown rule or a faulty configuration.
 */
export async function check(options: CheckOptions | string = {}): Promise<Report> {
  const { report } = await checkProject(".", typeof options === "string" ? { dir: options } : options);
  return toPublicReport(report);
}

/** Types and validates a project's own rule, for `check({ customRules })` or as a plugin's default export. */
export function defineRule(rule: CustomRule): CustomRule {
  return validateCustomRule(rule);
}
