import type { Place } from "../../../text/source-text.js";

export interface Task {
  script: string;
  needs: string[];
  place: Place;
}

export interface TaskFile {
  /** In the order of definition, so the first is the default. */
  tasks: Map<string, Task>;
  /** Other names that it accepts. A `%` stands for any text. */
  patterns: string[];
  /** It can define tasks that we cannot list: through variables, files we do not have, or a line we cannot classify. */
  isOpen: boolean;
}

export interface ParsedTaskFile extends TaskFile {
  /** As written. */
  includes: string[];
}

/** The lines of a text with their offsets. One that ends in a backslash is joined to the next. */
export function listLogicalLines(text: string): { line: string; start: number }[] {
  const lines: { line: string; start: number }[] = [];
  let start = 0;
  let continues = false;
  for (const written of text.split("\n")) {
    const line = written.replace(/\r$/, "");
    const last = lines.at(-1);
    if (continues && last) last.line += `\n${line}`;
    else lines.push({ line, start });
    continues = line.endsWith("\\") && !line.endsWith("\\\\");
    start += written.length + 1;
  }
  return lines;
}

/** A recipe's line as the shell gets it, without the marks that silence it or ignore its failure. */
export function toShellLine(line: string): string {
  return `\n${line.replace(/^[ \t]*[@+-]*/, "")}`;
}
