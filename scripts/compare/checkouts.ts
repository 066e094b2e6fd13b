import type { Finding, Report } from "../../src/index.js";
import { attempt } from "../../src/text/errors.js";
import { askBoth, type Builds, type Output, runBuild } from "./builds.js";
import { diffFields, diffItems, diffTexts, printOutput } from "./differences.js";

function describeFinding({ severity, rule, file, line, message }: Finding): string {
  return `${severity} ${rule} ${file}:${line} ${message}`;
}

function diffReports(before: Report, after: Report): string[] {
  const summarise = ({ findings, checks, dimensions, fixPlan, ...rest }: Report): object => ({
    ...rest,
    ...dimensions,
    fixPlan: fixPlan.map(({ rule, points, action }) => `${rule} +${points} ${action}`),
  });
  return [
    ...diffItems(before.findings, after.findings, ({ fingerprint }) => fingerprint, describeFinding),
    ...diffItems(
      before.checks,
      after.checks,
      ({ id }) => id,
      ({ id }) => `the check ${id}`,
    ),
    ...diffFields(summarise(before), summarise(after)).map((line) => `~ ${line}`),
  ];
}

function diffChecks(outputs: [Output, Output]): string[] {
  const [before, after] = outputs.map(({ stdout }) => attempt((): Report => JSON.parse(stdout)));
  const [earlier = "", later = ""] = outputs.map((output) => printOutput({ ...output, stdout: "" }));
  // Two builds that both fail have not been shown to agree.
  if (!before && !after) return [`! neither build gives a report: ${later.trim().replaceAll("\n", "; ")}`];
  return [...diffTexts("agentlint check", earlier, later), ...(before && after ? diffReports(before, after) : [])];
}

/** Nothing is written into the checkout. */
export async function compareCheckout(builds: Builds, path: string, withFixes: boolean): Promise<string[]> {
  const run = (...args: string[]): Promise<[Output, Output]> =>
    askBoth(builds, (build) => runBuild(build, ["agentlint", ...args], path));
  const lines = diffChecks(await run("check", "--format", "json"));
  if (!withFixes) return lines;
  const [before, after] = await run("fix", "--yes", "--dry-run");
  return [...lines, ...diffTexts("agentlint fix", printOutput(before), printOutput(after))];
}
