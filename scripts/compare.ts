// Prints what two builds do differently on real checkouts, PRDs and plans. Exits 1 if anything differs.
import { parseArgs } from "node:util";
import { FORMAT_NAMES } from "../src/plan/formats/format-names.js";
import { describeError } from "../src/text/errors.js";
import { count } from "../src/text/wording.js";
import { type Builds, prepareBuild } from "./compare/builds.js";
import { compareCheckout } from "./compare/checkouts.js";
import { compareDocument } from "./compare/documents.js";
import { findInputs } from "./compare/inputs.js";

const USAGE = "usage: npm run compare -- [--before BUILD] [--after BUILD] [--fixes] [--to FORMATS|all] FOLDER...";

async function compare(): Promise<number> {
  const { values, positionals: folders } = parseArgs({
    allowPositionals: true,
    options: {
      before: { type: "string", default: "HEAD" },
      after: { type: "string", default: "." },
      fixes: { type: "boolean", default: false },
      to: { type: "string", default: "prd-json" },
    },
  });
  if (folders.length === 0) throw new Error(USAGE);
  const formats = values.to === "all" ? FORMAT_NAMES : values.to.split(",");
  const unknown = formats.find((format) => !FORMAT_NAMES.some((name) => name === format));
  if (unknown !== undefined) throw new Error(`there is no plan format "${unknown}"`);
  const inputs = folders.flatMap(findInputs);
  const builds: Builds = [prepareBuild(values.before), prepareBuild(values.after)];

  let differing = 0;
  for (const { path, isCheckout } of inputs) {
    const lines = await (isCheckout
      ? compareCheckout(builds, path, values.fixes)
      : compareDocument(builds, path, formats));
    if (lines.length === 0) continue;
    differing++;
    console.log([path, ...lines.map((line) => `  ${line}`), ""].join("\n"));
  }
  const checkouts = inputs.filter(({ isCheckout }) => isCheckout).length;
  const compared = `${count(checkouts, "checkout")} and ${count(inputs.length - checkouts, "document")}`;
  console.log(`Compared ${compared}: ${differing === 0 ? "no difference" : count(differing, "differs", "differ")}.`);
  return differing === 0 ? 0 : 1;
}

process.exitCode = await compare().catch((error) => {
  console.error(describeError(error));
  return 2;
});
