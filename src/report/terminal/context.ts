import type { AgentContext } from "../../agents/loading/context.js";
import { count, formatNumber } from "../../text/wording.js";
import { measureWidth, type Terminal, toPrintable, wrapHanging } from "./text.js";

const WIDEST_PATH_COLUMN = 44;
const MOST_UNSEEN = 12;

function renderSection(
  { name, loaded, tokens, notLoaded }: AgentContext,
  isBrief: boolean,
  { colors, width }: Terminal,
): string[] {
  const unseen = isBrief && notLoaded.length > MOST_UNSEEN + 1 ? notLoaded.slice(0, MOST_UNSEEN) : notLoaded;
  const column = Math.min(
    WIDEST_PATH_COLUMN,
    Math.max(0, ...[...loaded, ...unseen].map(({ path }) => measureWidth(path))),
  );
  const renderRow = (figure: string, path: string, reason: string): string[] => {
    const start = `  ${figure.padStart(7)}  ${toPrintable(path)}`;
    if (measureWidth(path) > column || column + 43 > width)
      return [start, ...wrapHanging(" ".repeat(13), 13, reason, width, colors.dim)];
    return wrapHanging(
      `${start}${" ".repeat(column - measureWidth(path) + 2)}`,
      column + 13,
      reason,
      width,
      colors.dim,
    );
  };
  const total =
    loaded.length > 0 ? `${count(loaded.length, "file")}, about ${count(tokens, "token")}` : "loads nothing";
  return [
    `${colors.bold(name)}  ${total}`,
    ...loaded.flatMap(({ path, tokens: own, reason, cutAtLine }) =>
      renderRow(formatNumber(own), path, cutAtLine ? `${reason}, so it is cut off at line ${cutAtLine}` : reason),
    ),
    ...(unseen.length > 0 ? [`  ${colors.yellow("Not loaded")}`] : []),
    ...unseen.flatMap(({ path, reason }) => renderRow("", path, reason)),
    ...(unseen.length < notLoaded.length
      ? [colors.dim(`           … and ${notLoaded.length - unseen.length} more; --agent lists them all`)]
      : []),
  ];
}

export function renderContext(path: string, contexts: readonly AgentContext[], terminal: Terminal): string {
  const title = terminal.colors.bold(`For work on ${path === "." ? "this repository" : toPrintable(path)}`);
  return `${[[title], ...contexts.map((context) => renderSection(context, contexts.length > 1, terminal))].map((lines) => lines.join("\n")).join("\n\n")}\n`;
}
