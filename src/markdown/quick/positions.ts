import type { Node } from "mdast";

export type Position = NonNullable<Node["position"]>;
export type Locator = (start: number, end: number) => Position;

/** Turns offsets into positions. It is quickest when each is near the one before. */
export function createLocator(lineStarts: readonly number[]): Locator {
  let line = 0;
  function toPoint(offset: number): Position["start"] {
    while (offset < (lineStarts[line] ?? 0)) line--;
    while (offset >= (lineStarts[line + 1] ?? Number.POSITIVE_INFINITY)) line++;
    return { line: line + 1, column: offset - (lineStarts[line] ?? 0) + 1, offset };
  }
  return (start, end) => ({ start: toPoint(start), end: toPoint(end) });
}
