// Measures the rules on dead paths, commands and hooks against accuracy/labels.json.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import labels from "../accuracy/labels.json" with { type: "json" };
import { check } from "../src/index.js";
import { dedupeBy } from "../src/text/collections.js";

const RULES = ["F5", "F7", "W12", "H1", "H9"];
/** A hook is several lines of JSON, and a finding may stand on any of them. */
const HOOK_LINES = 7;

interface Line {
  file: string;
  line: number;
  kind?: string;
}

function isAt(label: Line, flagged: Line): boolean {
  return (
    label.file === flagged.file && Math.abs(label.line - flagged.line) <= (label.kind === "dead-hook" ? HOOK_LINES : 0)
  );
}

const [folder] = process.argv.slice(2);
if (folder === undefined) {
  console.error("usage: npm run accuracy -- <folder of checkouts, each named owner--name>");
  process.exit(2);
}

const total = { flagged: 0, right: 0, faults: 0, found: 0, repositories: 0 };
for (const { repo, commit, labelled, faults, unsure } of labels.repositories) {
  const dir = join(folder, repo.replace("/", "--"));
  const head =
    existsSync(join(dir, ".git")) && execFileSync("git", ["-C", dir, "rev-parse", "HEAD"], { encoding: "utf8" }).trim();
  if (head !== commit) {
    console.error(`${repo}: skipped, because ${dir} is not a checkout of ${commit}`);
    process.exitCode = 2;
    continue;
  }
  const { findings } = await check({ dir, only: RULES });
  const flagged = dedupeBy(
    findings.filter(
      (finding) =>
        finding.severity !== "note" &&
        labelled.includes(finding.file) &&
        (faults.some((fault: Line) => isAt(fault, finding)) || !unsure.some((line: Line) => isAt(line, finding))),
    ),
    ({ file, line }) => `${file}:${line}`,
  );
  const wrong = flagged.filter((finding) => !faults.some((fault: Line) => isAt(fault, finding)));
  const missed = faults.filter((fault: Line) => !flagged.some((finding) => isAt(fault, finding)));
  for (const { file, line, rule, message } of wrong) console.log(`wrong   ${repo} ${file}:${line} ${rule} ${message}`);
  for (const { file, line, text } of missed) console.log(`missed  ${repo} ${file}:${line} ${text}`);
  total.repositories++;
  total.flagged += flagged.length;
  total.right += flagged.length - wrong.length;
  total.faults += faults.length;
  total.found += faults.length - missed.length;
}

const formatShare = (part: number, whole: number): string =>
  `${whole > 0 ? `${((100 * part) / whole).toFixed(1)}%` : "n/a"} (${part} of ${whole})`;
console.log(`${total.repositories} of ${labels.repositories.length} repositories`);
console.log(
  `precision ${formatShare(total.right, total.flagged)}\nrecall    ${formatShare(total.found, total.faults)}`,
);
