import { printable } from "../terminal/text.js";

function longestTicks(text: string): number {
  return Math.max(0, ...(text.match(/`+/g) ?? []).map(({ length }) => length));
}

export function inlineCode(text: string): string {
  const ticks = "`".repeat(longestTicks(text) + 1);
  const padding = ticks.length > 1 ? " " : "";
  return `${ticks}${padding}${printable(text)}${padding}${ticks}`;
}

export function codeBlock(text: string, language = "text"): string {
  const fence = "`".repeat(Math.max(3, longestTicks(text) + 1));
  return `${fence}${language}\n${text}\n${fence}`;
}

/** One line in which only our own `code spans` are markup. Links, tags and mentions stay text. */
export function escapeMarkdown(text: string): string {
  return printable(text)
    .split(/((?<!`)`[^`]+`(?!`))/)
    .map((part, index) =>
      index % 2 === 1
        ? part
        : part.replace(/[\\`*_[\]<>&~#$!]|:(?=\/\/)|(?<=www)\./g, "\\$&").replace(/@(?=\w)/g, "@&#8203;"),
    )
    .join("");
}

export function table(header: string[], rows: string[][]): string {
  const line = (cells: string[]): string =>
    `| ${cells.map((cell) => cell.replace(/(\\*)\|/g, (_, slashes: string) => `${slashes}${slashes.length % 2 ? "\\" : ""}\\|`)).join(" | ")} |`;
  return [line(header), line(header.map(() => "---")), ...rows.map(line)].join("\n");
}
