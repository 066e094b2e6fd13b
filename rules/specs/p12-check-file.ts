import { parseYaml } from "../../src/data/yaml.js";
import { type Rule, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import { getBody, readFrontMatterData } from "../../src/markdown/front-matter.js";
import { readCheckList } from "../../src/plan/formats/check-list.js";
import { listSources } from "../../src/plan/lint/plan-files.js";
import { Unreadable } from "../../src/text/errors.js";
import type { Fault } from "../../src/text/fault.js";
import { reportSyntaxError } from "../../src/text/fault.js";
import type { SourceText } from "../../src/text/source-text.js";

function findMarkdownFaults(source: SourceText): Fault[] {
  const fields = readFrontMatterData(source);
  if (fields instanceof Unreadable) return [reportSyntaxError(source, fields, "the check is not loaded")];
  const at = source.line(1);
  const missing = ["name", "description"]
    .filter((key) => !fields?.get(key)?.string?.trim())
    .map((key) => ({
      at,
      subject: `\`${key}\` in its front matter`,
      message: `This check has no \`${key}\` in its front matter.`,
    }));
  return getBody(source).trim()
    ? missing
    : [...missing, { at, subject: "prompt", message: "This check has no prompt." }];
}

function findListFaults(source: SourceText): Fault[] {
  const root = parseYaml(source);
  if (root instanceof Unreadable) return [reportSyntaxError(source, root, "no check is loaded")];
  return readCheckList(root).faults;
}

export const checkFile: Rule = {
  id: "P12",
  name: "check-file",
  dimension: "specs",
  severity: "error",
  title: "Check files are well formed",
  description:
    "A markdown check needs `name` and `description` in its front matter, and a prompt. In `checks.yaml`, each entry is one id that holds a `check` text.",
  remedy: "Give each check its required fields.",
  evidence: ["pincenez-checks"],
  inputs: ["plans"],
  examples: {
    good: { files: { "checks.yaml": 'checks:\n  - header:\n      check: "The file has a header row"\n' } },
    bad: { files: { "checks.yaml": 'checks:\n  - check: "The file has a header row"\n' } },
  },
  check(repo) {
    const sources = listSources(repo, "checks");
    return sources.length === 0
      ? skipCheck("There is no check file.")
      : scoreFaults(
          sources.flatMap((source) =>
            source.path.endsWith(".md") ? findMarkdownFaults(source) : findListFaults(source),
          ),
        );
  },
};
