import { stripVTControlCharacters } from "node:util";
import type { TaskVerdict, Verdict } from "../../verify/verdicts.js";
import { type Terminal, toPrintable, wrap, wrapHanging } from "./text.js";

const OUTPUT_LINES = 12;

export function renderVerdictLines(
  { tasks, outsideBoundary, marked }: { tasks: TaskVerdict[]; outsideBoundary: string[]; marked: string | null },
  { colors, width }: Terminal,
): string {
  const paint = (status: string, length = 0): string =>
    (/passed|accepted/.test(status) ? colors.green : /failed|refused|error/.test(status) ? colors.red : colors.yellow)(
      status.replace("-", " ").padEnd(length),
    );
  const renderEvidence = ({ command, exitCode, reason, status, judgedBy, output = "" }: Verdict): string[] => [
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
      `${colors.bold(toPrintable(`${id} ${title}`))}  ${paint(outsideBoundary.length > 0 ? "failed" : status)}`,
      ...criteria.flatMap((verdict) => [
        ...wrapHanging(`  ${paint(verdict.status, 13)}`, 15, verdict.text, width),
        ...renderEvidence(verdict).map((line) => " ".repeat(15) + colors.dim(toPrintable(line))),
      ]),
      "",
    ]),
    ...(tasks.length === 0 ? ["No task is marked done."] : []),
    ...(outsideBoundary.length > 0
      ? [colors.red("Changed outside the edit boundary:"), ...outsideBoundary.map((path) => `  ${toPrintable(path)}`)]
      : []),
    ...(tasks.some(({ status }) => status === "needs-review")
      ? ["No command proves what needs review. Check it yourself, and confirm it with --accept."]
      : []),
    ...(marked === null ? [] : [`Marked ${toPrintable(marked)} as done.`]),
  ];
  return `${lines.join("\n").trimEnd()}\n`;
}
