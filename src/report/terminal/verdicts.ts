import { stripVTControlCharacters } from "node:util";
import type { TaskVerdict, Verdict } from "../../verify/verdicts.js";
import { hanging, printable, type Terminal, wrap } from "./text.js";

const OUTPUT_LINES = 12;

export function verdictLines(
  { tasks, outsideBoundary, marked }: { tasks: TaskVerdict[]; outsideBoundary: string[]; marked: string | null },
  { colors, width }: Terminal,
): string {
  const painted = (status: string, length = 0): string =>
    (/passed|accepted/.test(status) ? colors.green : /failed|refused|error/.test(status) ? colors.red : colors.yellow)(
      status.replace("-", " ").padEnd(length),
    );
  const evidence = ({ command, exitCode, reason, status, judgedBy, output = "" }: Verdict): string[] => [
    ...(command
      ? [`\`${command}\`${reason ? `: ${reason}` : exitCode === undefined ? "" : ` exited with ${exitCode}`}`]
      : reason
        ? wrap(judgedBy ? `${judgedBy}: ${reason}` : reason, width - 15)
        : []),
    ...(status === "passed" || output.trim() === ""
      ? []
      : stripVTControlCharacters(output)
          .trimEnd()
          .split("\n")
          .slice(-OUTPUT_LINES)
          .map((line) => `│ ${line}`)),
  ];
  const lines = [
    ...tasks.flatMap(({ id, title, status, criteria }) => [
      `${colors.bold(printable(`${id} ${title}`))}  ${painted(outsideBoundary.length > 0 ? "failed" : status)}`,
      ...criteria.flatMap((verdict) => [
        ...hanging(`  ${painted(verdict.status, 13)}`, 15, verdict.text, width),
        ...evidence(verdict).map((line) => " ".repeat(15) + colors.dim(printable(line))),
      ]),
      "",
    ]),
    ...(tasks.length === 0 ? ["No task is marked done."] : []),
    ...(outsideBoundary.length > 0
      ? [colors.red("Changed outside the edit boundary:"), ...outsideBoundary.map((path) => `  ${printable(path)}`)]
      : []),
    ...(tasks.some(({ status }) => status === "needs-review")
      ? ["No command proves what needs review. Check it yourself, and confirm it with --accept."]
      : []),
    ...(marked === null ? [] : [`Marked ${printable(marked)} as done.`]),
  ];
  return `${lines.join("\n").trimEnd()}\n`;
}
