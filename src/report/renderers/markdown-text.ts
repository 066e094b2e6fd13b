import { toPrintable } from "../terminal/text.js";

function findLongestTicks(text: string): number {
  return Math.max(0, ...(text.match(/`+/g) ?? []).map(({ length }) => length));
}

export function renderInlineCode(text: string): string {
  const ticks = "`".repeat(findLongestTicks(text) + 1);
  const padding = ticks.length > 1 ? " " : "";
  return `${ticks}${padding}${toPrintable(text)}${padding}${ticks}`;
}

export function renderCodeBlock(text: string, language = "text"): string {
  const fence = "`".repeat(Math.max(3, findLongestTicks(text) + 1));
  return `${fence}${language}\n${text}\n${fence}`;
}

/** One line in which only our own `code spans` are markup. Links, tags and mentions stay text. */
export function escapeMarkdown(text: string): string {
  return toPrintable(text)
    .split(/((?<!`)`[^`]+`(?!`))/)
    .map((part, index) =>
      index % 2 === 1
        ? part
        : part.replace(/[\\`*_[\]<>&~#$!]|:(?=\/\/)|(?<=www)\./g, "\\$&").replace(/@(?=\w)/g, "@&#8203;"),
    )
    .join("");
}

export function renderTable(header: string[], rows: string[][]): string {
  const renderLine = (cells: string[]): string =>
    `| ${cells.map((cell) => cell.replace(/(\\*)\|/g, (_, slashes: string) => `${slashes}${slashes.length % 2 ? "\\" : ""}\\|`)).join(" | ")} |`;
  return [renderLine(header), renderLine(header.map(() => "---")), ...rows.map(renderLine)].join("\n");
}
