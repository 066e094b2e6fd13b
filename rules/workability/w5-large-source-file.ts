import { type Rule, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import { getFileSize, isMachineMade, listOwnSourceFiles } from "../../src/repo/files/large-files.js";
import { formatBytes } from "../../src/text/wording.js";
import defaults from "../../standards/thresholds.json" with { type: "json" };

const LIMIT = formatBytes(defaults.sourceFileBytes);

export const largeSourceFile: Rule = {
  id: "W5",
  name: "large-source-file",
  dimension: "workability",
  severity: "note",
  title: `No hand-written source file is over ${LIMIT}`,
  description:
    "An agent cannot take in such a file at once, and edits it having seen only part. Generated, minified, vendored, lock and fixture files are left aside, as are tests, tables of data and folders under someone else's licence.",
  remedy: "Split the file, or mark it `linguist-generated` in .gitattributes if a tool writes it.",
  evidence: ["claude-read-limit"],
  examples: {
    good: { files: { "src/rates.ts": `// @generated from rates.csv\n${"addRate(nextCountry());\n".repeat(12_000)}` } },
    bad: { files: { "src/rates.ts": "addRate(nextCountry());\n".repeat(12_000) } },
  },
  check(repo) {
    const { thresholds } = repo.policy;
    const sources = listOwnSourceFiles(repo);
    if (sources.length === 0) return skipCheck("There are no source files.");
    const large = sources.filter(
      (path) => getFileSize(repo, path) > thresholds.sourceFileBytes && !isMachineMade(repo, path),
    );
    return scoreFaults(
      large.map((path) => {
        const subject = repo.display(path);
        return {
          at: path,
          subject,
          message: `${subject} is ${formatBytes(getFileSize(repo, path))}, too much for an agent to read at once.`,
        };
      }),
    );
  },
};
