// The benchmarks that need no checkouts.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { formatNumber } from "../../src/text/wording.js";
import { PLANTED_INSTRUCTION, planOf, prdOf, repositoryOf, transcriptsOf } from "./generate.js";
import { BARE_NODE, execute, hold, ours, peakOf, type Run, scratchFolder, timesOf } from "./measure.js";

export function benchStart(): void {
  const cwd = repositoryOf(1000);
  const runs = {
    "agentlint --version": ours("agentlint", ["--version"]),
    "agentlint --help": ours("agentlint", ["--help"]),
    "spec --version": ours("spec", ["--version"]),
    "spec --help": ours("spec", ["--help"]),
    "spec next": ours("spec", ["next"], cwd),
    "agentlint hook stop": { ...ours("agentlint", ["hook", "stop"], cwd), input: "{}" },
  };
  const [node = 0, ...times] = timesOf(BARE_NODE, ...Object.values(runs));
  for (const [index, name] of Object.keys(runs).entries())
    hold(`${name}, ${times[index]?.toFixed(0)} ms against ${node.toFixed(0)} ms`, (times[index] ?? 0) / node, {
      atMost: 2.5,
    });
}

/** Gives the largest run. */
function growth(what: string, sizes: number[], runOf: (size: number) => Run): Run {
  const runs = sizes.map(runOf);
  const times = timesOf(...runs);
  const figures = sizes.map((size, index) => `${formatNumber(size)} in ${times[index]?.toFixed(0)} ms`);
  for (let index = 1; index < sizes.length; index++)
    hold(`${what}, ${figures[index - 1]} and ${figures[index]}`, (times[index] ?? 0) / (times[index - 1] ?? 0), {
      atMost: 12,
    });
  return runs.at(-1) ?? BARE_NODE;
}

function specOn(args: string[], name: string, text: string): Run {
  const cwd = scratchFolder(`spec-${args[0]}-${text.length}`);
  writeFileSync(join(cwd, name), text);
  return ours("spec", [...args, name], cwd);
}

export function benchGrowth(): void {
  const largest = growth("check, by files", [1000, 10_000, 100_000], (files) =>
    ours("agentlint", ["check"], repositoryOf(files)),
  );
  hold("peak memory with 100,000 files", peakOf(largest), { atMost: 400 }, " MB");
  growth("check, by sections of instructions", [12, 120, 1200], (sections) =>
    ours("agentlint", ["check"], repositoryOf(1000, sections)),
  );
  growth("spec convert, by stories", [100, 1000], (stories) =>
    specOn(["convert", "--output", "-"], "prd.md", prdOf(stories)),
  );
  for (const command of ["lint", "status"])
    growth(`spec ${command}, by tasks`, [1000, 10_000], (stories) => specOn([command], "prd.json", planOf(stories)));
}

export function benchSessions(): void {
  const cwd = repositoryOf(100);
  const run = ours("agentlint", ["check", "--session", "--session-root", transcriptsOf(cwd, 500)], cwd);
  const start = performance.now();
  if (!execute(run).includes(PLANTED_INSTRUCTION)) throw new Error("the planted instruction was not found");
  const seconds = (performance.now() - start) / 1000;
  hold(`peak memory with 500 MB of transcripts, read in ${seconds.toFixed(1)} s`, peakOf(run), { atMost: 200 }, " MB");
}
