// Pairs runs of `*` and `_` into emphasis.
import type { PhrasingContent } from "mdast";
import type { Span } from "../../text/source-text.js";
import { Unusual } from "../../text/unusual.js";
import type { Locator } from "./positions.js";

/** Text, a run of marks that may yet open or close emphasis, or a finished node. Offsets are the document's. */
export interface Piece extends Span {
  value: string;
  canOpen?: boolean;
  canClose?: boolean;
  node?: PhrasingContent;
}

/** Beyond this the search for an opening run could take quadratic time. */
const MOST_PASSED_OVER = 50;

function classifyCharacter(character: string): "space" | "mark" | "word" {
  if (character === "" || /\s/.test(character)) return "space";
  // Unicode classes are slow to compile, and most documents need none.
  return (character < "\x80" ? /[!-/:-@[-`{-~]/ : /[\p{P}\p{S}]/u).test(character) ? "mark" : "word";
}

export function getFlanking(mark: string, previous: string, next: string): Pick<Piece, "canOpen" | "canClose"> {
  const [before, after] = [classifyCharacter(previous), classifyCharacter(next)];
  const isLeft = after === "word" || (after === "mark" && before !== "word");
  const isRight = before === "word" || (before === "mark" && after !== "word");
  if (mark === "*") return { canOpen: isLeft, canClose: isRight };
  return { canOpen: isLeft && (before !== "word" || !isRight), canClose: isRight && (after !== "word" || !isLeft) };
}

function buildNodes(pieces: readonly Piece[], locate: Locator): PhrasingContent[] {
  const nodes: PhrasingContent[] = [];
  for (let index = 0; index < pieces.length; index++) {
    const first = pieces[index] as Piece;
    if (first.node) {
      nodes.push(first.node);
      continue;
    }
    let { value, end } = first;
    for (let next = pieces[index + 1]; next && !next.node; next = pieces[++index + 1]) {
      value += next.value;
      end = next.end;
    }
    nodes.push({ type: "text", value, position: locate(first.start, end) });
  }
  return nodes;
}

function canPair(opening: Piece, closing: Piece): boolean {
  const [opens, closes] = [opening.value.length, closing.value.length];
  const isTwoSided = opening.canClose || closing.canOpen;
  return opening.value[0] === closing.value[0] && !(isTwoSided && closes % 3 !== 0 && (opens + closes) % 3 === 0);
}

export function applyEmphasis(pieces: readonly Piece[], locate: Locator): PhrasingContent[] {
  const done: Piece[] = [];
  /** Indexes into `done`. */
  const openings: number[] = [];
  for (const piece of pieces) {
    while (piece.canClose && piece.value !== "") {
      let depth = openings.length - 1;
      while (depth >= 0 && !canPair(done[openings[depth] ?? 0] as Piece, piece))
        if (openings.length - depth-- > MOST_PASSED_OVER) throw new Unusual("many runs of marks that stay open");
      const at = openings[depth];
      if (at === undefined) break;
      const [opening, inner] = [done[at] as Piece, done.splice(at + 1)];
      if (openings.length - depth > 1 && inner.some((other) => other.canClose && other.value.length > 0))
        throw new Unusual("emphasis that overlaps");
      const used = opening.value.length > 1 && piece.value.length > 1 ? 2 : 1;
      opening.value = opening.value.slice(used);
      opening.end -= used;
      piece.value = piece.value.slice(used);
      piece.start += used;
      openings.length = opening.value === "" ? depth : depth + 1;
      if (opening.value === "") done.pop();
      const [start, end] = [opening.end, piece.start];
      const children = buildNodes(inner, locate);
      done.push({
        start,
        end,
        value: "",
        node: { type: used > 1 ? "strong" : "emphasis", children, position: locate(start, end) },
      });
    }
    if (piece.value === "" && !piece.node) continue;
    if (piece.canOpen) openings.push(done.length);
    done.push(piece);
  }
  return buildNodes(done, locate);
}
