// npm run bench -- [folder of checkouts] [--only checkouts,start,growth,sessions,hostile] [--no-peers] [--keep VARIABLE]

import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { benchCheckouts } from "./bench/checkouts.js";
import { benchGrowth, benchSessions, benchStart } from "./bench/generated.js";
import { benchHostile } from "./bench/hostile.js";
import { keepVariable, RUNS } from "./bench/measure.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: "string" }, "no-peers": { type: "boolean" }, keep: { type: "string" } },
});
const [folder] = positionals;
if (values.keep) keepVariable(values.keep);

const PARTS = {
  checkouts: () =>
    folder === undefined
      ? console.log("Skipped: name a folder of checkouts.")
      : benchCheckouts(folder, !values["no-peers"]),
  start: benchStart,
  growth: benchGrowth,
  sessions: benchSessions,
  hostile: benchHostile,
};

console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0]?.model}; medians of ${RUNS} runs`);
for (const [name, bench] of Object.entries(PARTS)) {
  if (values.only && !values.only.split(",").includes(name)) continue;
  console.log(`\n# ${name}`);
  bench();
}
