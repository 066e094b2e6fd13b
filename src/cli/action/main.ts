// The check step of the GitHub Action. It records a failed gate, and leaves failing to a later step.
import { appendFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { checkProject } from "../../check.js";
import { listGateFailures, SEVERITIES } from "../../engine/gates.js";
import { listShownDimensions } from "../../report/project.js";
import { RENDERERS } from "../../report/renderers/index.js";
import { FORMATS_OF_ALL, REPORT_FILES, REPORT_FORMATS } from "../../report/renderers/names.js";
import { PLAIN, toPrintable } from "../../report/terminal/text.js";
import { writeText } from "../../system/write-text.js";
import { describeError, InputError } from "../../text/errors.js";
import { formatList, toOneLine } from "../../text/wording.js";
import { parseScore } from "../flag-values.js";
import { WORKING_FOLDER } from "../working-folder.js";

/** GitHub drops a summary of more than 1 MiB. */
const MOST_SUMMARY_BYTES = 1_000_000;

function readInput(name: string): string | undefined {
  return process.env[`AGENTLINT_${name.toUpperCase().replace("-", "_")}`]?.trim() || undefined;
}

function requireOneOf<T extends string>(name: string, value: string, allowed: readonly T[]): T {
  const found = allowed.find((choice) => choice === value.toLowerCase());
  if (!found) throw new InputError(`the input ${name} must be ${formatList(allowed, "or")}, not "${value}"`);
  return found;
}

function parseLeastScore(value: string): number {
  try {
    return parseScore(value);
  } catch {
    throw new InputError(`the input fail-below must be a number from 0 to 100, not "${value}"`);
  }
}

function append(variable: string, text: string): void {
  const file = process.env[variable];
  if (file) appendFileSync(file, text);
}

async function runAction(): Promise<void> {
  const [below, on] = [readInput("fail-below"), readInput("fail-on")];
  const gates = {
    failBelow: below === undefined ? undefined : parseLeastScore(below),
    failOn: on === undefined ? undefined : requireOneOf("fail-on", on, SEVERITIES),
  };
  const asked = (readInput("format") ?? "sarif")
    .split(/[\s,]+/)
    .map((name) => requireOneOf("format", name, [...REPORT_FORMATS, "all" as const]));
  const uploads = requireOneOf("sarif-upload", readInput("sarif-upload") ?? "false", ["true", "false"]);
  const folder = resolve(readInput("output-dir") ?? join(process.env.RUNNER_TEMP ?? ".", "agentlint"));

  const project = {
    path: ".",
    ...(await checkProject(WORKING_FOLDER, { dir: readInput("project-dir"), baseline: readInput("baseline") })),
  };
  const run = { projects: [project], isMany: false, verbose: false };
  for (const format of new Set([
    "sarif" as const,
    ...asked.flatMap((name) => (name === "all" ? FORMATS_OF_ALL : name)),
  ]))
    writeText(WORKING_FOLDER, join(folder, REPORT_FILES[format]), RENDERERS[format](run, PLAIN));
  process.stdout.write(RENDERERS.github(run, PLAIN));
  const summary = Buffer.from(RENDERERS.md(run, PLAIN));
  const cut = summary.length > MOST_SUMMARY_BYTES ? summary.lastIndexOf("\n- **", MOST_SUMMARY_BYTES) : -1;
  append(
    "GITHUB_STEP_SUMMARY",
    cut < 0 ? String(summary) : `${summary.subarray(0, cut)}\nThe other findings are in the SARIF file.\n`,
  );

  const { report } = project;
  const outputs = {
    score: report.score,
    "score-scope": report.scope,
    ...Object.fromEntries(listShownDimensions(report).map((name) => [name, report.dimensions[name].score])),
    "sarif-file": join(folder, REPORT_FILES.sarif),
    upload: uploads,
    "gate-failure": listGateFailures(report, gates).join("; "),
  };
  append(
    "GITHUB_OUTPUT",
    Object.entries(outputs)
      .map(([name, value]) => `${name}=${toOneLine(String(value ?? ""))}\n`)
      .join(""),
  );
}

runAction().catch((error) => {
  process.stdout.write(`::error title=agentlint::${toPrintable(describeError(error)).replaceAll("%", "%25")}\n`);
  process.exitCode = 2;
});
