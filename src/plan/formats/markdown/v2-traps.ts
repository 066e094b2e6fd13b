// What Ralphie accepts in a V2 spec, and then reads otherwise than its author meant.
import type { Repository } from "../../../repo/repository.js";
import { getName, getParent } from "../../../system/paths.js";
import { fixByReplacing } from "../../../text/edits.js";
import type { Fault } from "../../../text/fault.js";
import { reportMatches } from "../../../text/fault.js";
import type { LintedPlan } from "../format.js";

export function findV2Traps({ source, path }: LintedPlan, repo: Repository, plans: readonly string[]): Fault[] {
  const context = /(?<=^## Context\n)[\s\S]*?(?=^## |(?![\s\S]))/m.exec(source.text);
  const inContext = context ? " ".repeat(context.index) + context[0].replace(/\n---\s*$/, "") : "";
  const isSecond =
    /specs\/active$/.test(getParent(path)) &&
    repo.files.listChildren(getParent(path)).filter((other) => /^[^.].*\.md$/.test(getName(other))).length > 1 &&
    plans.find((other) => getParent(other) === getParent(path)) === path;
  return [
    ...reportMatches(
      source,
      /(?<=^- Status: )(?!(pending|in_progress|passed|failed)\b)\S.*/gm,
      "Ralphie takes this status for `pending`.",
      "Use pending, in_progress, passed or failed.",
    ),
    ...reportMatches(source, /(?<=^- Size: )(?![SML]\b)\S.*/gm, "Ralphie takes this size for M.", "Use S, M or L."),
    ...reportMatches(
      source,
      /\*\*Depends on(:\*\*|\*\*:)/gi,
      "Ralphie ignores a bold `Depends on`.",
      "Write it without the stars.",
    ).map((fault) => ({ ...fault, fix: fixByReplacing(fault.at, "Depends on:") })),
    ...reportMatches(
      source,
      /(?<=^### )T(\d{1,2}|\d{4,})\b/gm,
      "Ralphie does not see this task, and may give its status to the one before.",
      "Use T and exactly three digits.",
    ),
    ...reportMatches(
      source,
      /^\*\*Verify:\*\*\s*```|^\*\*Verify:\*\* *`[^`\n]+` *(,|and|then|&&)[^`\n]{0,8}`[^`\n]+`/gm,
      "Ralphie keeps only the first code span of Verify.",
      "Write one span, and join the commands with `&&`.",
    ),
    ...reportMatches(
      source,
      /\$|^---$/gm,
      "Ralphie cuts the context off here.",
      "Leave it out, or write `$` as `&#36;`.",
      inContext,
    ).slice(0, 1),
    ...(source.saved.includes("\r\n")
      ? [
          {
            at: source.line(1),
            subject: "CRLF",
            message: "With CRLF line endings, Ralphie finds no deliverables.",
            help: "Save the file with LF.",
          },
        ]
      : []),
    ...(isSecond
      ? [
          {
            at: source.path,
            subject: "active specs",
            message: "Ralphie refuses to run while there is more than one active spec.",
            help: "Move the others out of this folder.",
          },
        ]
      : []),
  ];
}
