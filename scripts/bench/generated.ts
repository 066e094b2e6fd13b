// The benchmarks that need no checkouts.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { formatNumber } from "../../src/text/wording.js";
import { generatePlan, generatePrd, generateRepository, generateTranscripts, PLANTED_INSTRUCTION } from "./generate.js";
import {
  BARE_NODE,
  buildOwnRun,
  createScratchFolder,
  execute,
  hold,
  measurePeak,
  measureTimes,
  type Run,
} from "./measure.js";

export function benchStart(): void {
  const cwd = generateRepository(1000);
  const runs = {
    "agentlint --version": buildOwnRun("agentlint", ["--version"]),
    "agentlint --help": buildOwnRun("agentlint", ["--help"]),
    "spec --version": buildOwnRun("spec", ["--version"]),
    "spec --help": buildOwnRun("spec", ["--help"]),
    "spec next": buildOwnRun("spec", ["next"], cwd),
    "agentlint hook stop": { ...buildOwnRun("agentlint", ["hook", "stop"], cwd), input: "{}" },
  };
  const [node = 0, ...times] = measureTimes(BARE_NODE, ...Object.values(runs));
  for (const [index, name] of Object.keys(runs).entries())
    hold(`${name}, ${times[index]?.toFixed(0)} ms against ${node.toFixed(0)} ms`, (times[index] ?? 0) / node, {
      atMost: 2.5,
    });
}

/** Gives the largest run. */
function measureGrowth(what: string, sizes: number[], runOf: (size: number) => Run): Run {
  const runs = sizes.map(runOf);
  const times = measureTimes(...runs);
  const figures = sizes.map((size, index) => `${formatNumber(size)} in ${times[index]?.toFixed(0)} ms`);
  for (let index = 1; index < sizes.length; index++)
    hold(`${what}, ${figures[index - 1]} and ${figures[index]}`, (times[index] ?? 0) / (times[index - 1] ?? 0), {
      atMost: 12,
    });
  return runs.at(-1) ?? BARE_NODE;
}

function buildSpecRun(args: string[], name: string, text: string): Run {
  const cwd = createScratchFolder(`spec-${args[0]}-${text.length}`);
  writeFileSync(join(cwd, name), text);
  return buildOwnRun("spec", [...args, name], cwd);
}

export function benchGrowth(): void {
  const largest = measureGrowth("check, by files", [1000, 10_000, 100_000], (files) =>
    buildOwnRun("agentlint", ["check"], generateRepository(files)),
  );
  hold("peak memory with 100,000 files", measurePeak(largest), { atMost: 400 }, " MB");
  measureGrowth("check, by sections of instructions", [12, 120, 1200], (sections) =>
    buildOwnRun("agentlint", ["check"], generateRepository(1000, sections)),
  );
  measureGrowth("spec convert, by stories", [100, 1000], (stories) =>
    buildSpecRun(["convert", "--output", "-"], "prd.md", generatePrd(stories)),
  );
  for (const command of ["lint", "status"])
    measureGrowth(`spec ${command}, by tasks`, [1000, 10_000], (stories) =>
      buildSpecRun([command], "prd.json", generatePlan(stories)),
    );
}

export function benchSessions(): void {
  const cwd = generateRepository(100);
  const run = buildOwnRun("agentlint", ["check", "--session", "--session-root", generateTranscripts(cwd, 500)], cwd);
  const start = performance.now();
  if (!execute(run).includes(PLANTED_INSTRUCTION)) throw new Error("the planted instruction was not found");
  const seconds = (performance.now() - start) / 1000;
  hold(
    `peak memory with 500 MB of transcripts, read in ${seconds.toFixed(1)} s`,
    measurePeak(run),
    { atMost: 200 },
    " MB",
  );
}
