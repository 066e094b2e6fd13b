import type { AgentContext } from "../../agents/loading/context.js";
import { count, formatNumber } from "../../text/wording.js";
import { hanging, printable, type Terminal, widthOf } from "./text.js";

const WIDEST_PATH_COLUMN = 44;
const MOST_UNSEEN = 12;

function section(
  { name, loaded, tokens, notLoaded }: AgentContext,
  isBrief: boolean,
  { colors, width }: Terminal,
): string[] {
  const unseen = isBrief && notLoaded.length > MOST_UNSEEN + 1 ? notLoaded.slice(0, MOST_UNSEEN) : notLoaded;
  const column = Math.min(WIDEST_PATH_COLUMN, Math.max(0, ...[...loaded, ...unseen].map(({ path }) => widthOf(path))));
  const row = (figure: string, path: string, reason: string): string[] => {
    const start = `  ${figure.padStart(7)}  ${printable(path)}`;
    if (widthOf(path) > column || column + 43 > width)
      return [start, ...hanging(" ".repeat(13), 13, reason, width, colors.dim)];
    return hanging(`${start}${" ".repeat(column - widthOf(path) + 2)}`, column + 13, reason, width, colors.dim);
  };
  const total =
    loaded.length > 0 ? `${count(loaded.length, "file")}, about ${count(tokens, "token")}` : "loads nothing";
  return [
    `${colors.bold(name)}  ${total}`,
    ...loaded.flatMap(({ path, tokens: own, reason, cutAtLine }) =>
      row(formatNumber(own), path, cutAtLine ? `${reason}, so it is cut off at line ${cutAtLine}` : reason),
    ),
    ...(unseen.length > 0 ? [`  ${colors.yellow("Not loaded")}`] : []),
    ...unseen.flatMap(({ path, reason }) => row("", path, reason)),
    ...(unseen.length < notLoaded.length
      ? [colors.dim(`           … and ${notLoaded.length - unseen.length} more; --agent lists them all`)]
      : []),
  ];
}

export function renderContext(path: string, contexts: readonly AgentContext[], terminal: Terminal): string {
  const title = terminal.colors.bold(`For work on ${path === "." ? "this repository" : printable(path)}`);
  return `${[[title], ...contexts.map((context) => section(context, contexts.length > 1, terminal))].map((lines) => lines.join("\n")).join("\n\n")}\n`;
}
