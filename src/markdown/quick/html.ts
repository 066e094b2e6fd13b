// CommonMark's rules for where HTML starts and ends.

const BLOCK_TAGS = new Set(
  `address article aside base basefont blockquote body caption center col colgroup dd details dialog dir div dl dt fieldset
figcaption figure footer form frame frameset h1 h2 h3 h4 h5 h6 head header hr html iframe legend li link main menu
menuitem nav noframes ol optgroup option p param search section summary table tbody td tfoot th thead title tr track
ul`.split(/\s/),
);

const ATTRIBUTE = `[ \\t]+[A-Za-z_:][\\w.:-]*(?:[ \\t]*=[ \\t]*(?:[^\\s"'=<>\`/]+|'[^'\\n]*'|"[^"\\n]*"))?`;
/** A whole tag on one line. */
export const TAG = `<[A-Za-z][A-Za-z\\d-]*(?:${ATTRIBUTE})*[ \\t]*/?>|</[A-Za-z][A-Za-z\\d-]*[ \\t]*>`;
const LONE_TAG = new RegExp(`^(?:${TAG})[ \\t]*$`);

/** A comment ends at `-->`, and the others at a blank line. A lone tag of another name cannot interrupt a paragraph. */
export type HtmlBlock = "comment" | "known-tag" | "lone-tag" | "unusual";

export function matchHtmlBlock(line: string): HtmlBlock | undefined {
  if (line.startsWith("<!--")) return /^<!---?>|--->/.test(line) ? "unusual" : "comment";
  const name = /^<\/?([A-Za-z][A-Za-z\d-]*)(?=[ \t>]|\/>|$)/.exec(line)?.[1]?.toLowerCase();
  if (/^<[!?]/.test(line) || /^(pre|script|style|textarea)$/.test(name ?? "")) return "unusual";
  if (name === undefined) return undefined;
  if (BLOCK_TAGS.has(name)) return "known-tag";
  return LONE_TAG.test(line)
    ? "lone-tag"
    : line.includes("=") && line.trimEnd().endsWith(">") && !line.includes("<", 1)
      ? "unusual"
      : undefined;
}
