// The check step of the GitHub Action. It records a failed gate, and leaves failing to a later step.
import { appendFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { checkProject } from "../../check.js";
import { gateFailures, SEVERITIES } from "../../engine/gates.js";
import { shownDimensions } from "../../report/project.js";
import { RENDERERS } from "../../report/renderers/index.js";
import { FORMATS_OF_ALL, REPORT_FILES, REPORT_FORMATS } from "../../report/renderers/names.js";
import { PLAIN, printable } from "../../report/terminal/text.js";
import { writeText } from "../../system/write-text.js";
import { describeError, InputError } from "../../text/errors.js";
import { listOf, oneLine } from "../../text/wording.js";
import { score } from "../flag-values.js";
import { WORKING_FOLDER } from "../working-folder.js";

/** GitHub drops a summary of more than 1 MiB. */
const MOST_SUMMARY_BYTES = 1_000_000;

function input(name: string): string | undefined {
  return process.env[`AGENTLINT_${name.toUpperCase().replace("-", "_")}`]?.trim() || undefined;
}

function oneOf<T extends string>(name: string, value: string, allowed: readonly T[]): T {
  const found = allowed.find((choice) => choice === value.toLowerCase());
  if (!found) throw new InputError(`the input ${name} must be ${listOf(allowed, "or")}, not "${value}"`);
  return found;
}

function leastScore(value: string): number {
  try {
    return score(value);
  } catch {
    throw new InputError(`the input fail-below must be a number from 0 to 100, not "${value}"`);
  }
}

function append(variable: string, text: string): void {
  const file = process.env[variable];
  if (file) appendFileSync(file, text);
}

async function runAction(): Promise<void> {
  const [below, on] = [input("fail-below"), input("fail-on")];
  const gates = {
    failBelow: below === undefined ? undefined : leastScore(below),
    failOn: on === undefined ? undefined : oneOf("fail-on", on, SEVERITIES),
  };
  const asked = (input("format") ?? "sarif")
    .split(/[\s,]+/)
    .map((name) => oneOf("format", name, [...REPORT_FORMATS, "all" as const]));
  const uploads = oneOf("sarif-upload", input("sarif-upload") ?? "false", ["true", "false"]);
  const folder = resolve(input("output-dir") ?? join(process.env.RUNNER_TEMP ?? ".", "agentlint"));

  const project = {
    path: ".",
    ...(await checkProject(WORKING_FOLDER, { dir: input("project-dir"), baseline: input("baseline") })),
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
    ...Object.fromEntries(shownDimensions(report).map((name) => [name, report.dimensions[name].score])),
    "sarif-file": join(folder, REPORT_FILES.sarif),
    upload: uploads,
    "gate-failure": gateFailures(report, gates).join("; "),
  };
  append(
    "GITHUB_OUTPUT",
    Object.entries(outputs)
      .map(([name, value]) => `${name}=${oneLine(String(value ?? ""))}\n`)
      .join(""),
  );
}

runAction().catch((error) => {
  process.stdout.write(`::error title=agentlint::${printable(describeError(error)).replaceAll("%", "%25")}\n`);
  process.exitCode = 2;
});
