import type { Example, Files } from "../engine/rule.js";
import { maskSecrets } from "../repo/secrets/credentials.js";
import { groupBy } from "../text/collections.js";
import { count } from "../text/wording.js";

export interface ExamplePart {
  caption: string;
  /** Absent when the caption says it all. */
  text?: string;
}

const MOST_FILES_SHOWN = 3;

/** A rule's example as a reader wants it: long repeats folded, and secrets masked. */
export function listExampleParts({ files, commits = [], sessions = [] }: Example): ExamplePart[] {
  return [
    ...listFileParts(files, ""),
    ...commits.flatMap(({ files: changed, daysLater, email }) =>
      listFileParts(
        changed,
        `, committed${daysLater ? ` ${count(daysLater, "day")} later` : ""}${email ? ` by ${email}` : ""}`,
      ),
    ),
    ...[...groupBy(sessions, (prompts) => prompts.join("\n"))].map(([text, { length }]) => ({
      caption: `Prompts, typed in ${count(length, "session")}`,
      text,
    })),
  ];
}

function listFileParts(files: Files, when: string): ExamplePart[] {
  const all = Object.entries(files).map(([path, text]) => ({
    caption: `${path}${when}`,
    text: foldRepeats(maskSecrets(text)),
  }));
  return all.length > MOST_FILES_SHOWN
    ? [...all.slice(0, 2), { caption: `… and ${all.length - 2} more like it` }]
    : all;
}

function foldRepeats(text: string): string {
  return text
    .replace(
      /^(.+\n)\1{3,}/gm,
      (run, line: string) => `${line}… ${count(run.length / line.length - 1, "more line")} like it\n`,
    )
    .trimEnd();
}
