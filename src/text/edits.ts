// What a fix asks for. Only src/fix applies these.
import { lineEndingOf } from "./encode.js";
import type { Place, SourceText } from "./source-text.js";

export type Edit =
  | { kind: "replace"; place: Place; text: string }
  | { kind: "create"; path: string; text: string; isExecutable?: boolean }
  | { kind: "move"; path: string; to: string }
  | { kind: "make-executable"; path: string };

export interface Fix {
  /** A function, where working them out takes time. */
  edits: Edit[] | (() => Promise<Edit[]>);
  /** It guesses, removes words, widens a permission or uses the network. */
  isUnsafe?: boolean;
}

export function replacing(place: Place, text: string, isUnsafe = false): Fix {
  return { edits: [{ kind: "replace", place, text }], isUnsafe };
}

export function inserting(source: SourceText, offset: number, text: string): Fix {
  return replacing(source.place(offset, offset), text);
}

/** Adds a paragraph at the end. */
export function appended(source: SourceText, text: string): Edit {
  const gap = source.text === "" || source.text.endsWith("\n\n") ? "" : source.text.endsWith("\n") ? "\n" : "\n\n";
  return { kind: "replace", place: source.place(source.text.length, source.text.length), text: gap + text };
}

/** Takes text out, with its line if nothing else is on it. */
export function removing({ source, start, end }: Place, isUnsafe = false): Fix {
  const [before, after] = [
    source.text.slice(source.lineAt(start).start, start),
    source.text.slice(end, source.lineAt(end).end),
  ];
  if (/^\s*([-*+] \s*)?$/.test(before + after))
    return replacing(
      source.place(start - before.length, Math.min(source.text.length, end + after.length + 1)),
      "",
      isUnsafe,
    );
  const blanks = (text: string, pattern: RegExp): number => pattern.exec(text)?.[0].length ?? 0;
  return replacing(
    after.trim() === ""
      ? source.place(start - blanks(before, /(?<! ) *$/), end)
      : source.place(start, end + blanks(after, /^ */)),
    "",
    isUnsafe,
  );
}

/** Only the replaced ranges change, even where line endings are mixed. */
export function spliced(source: SourceText, edits: readonly { place: Place; text: string }[]): string {
  const savedOffset = (offset: number): number => {
    let shifted = offset;
    for (let at = source.saved.indexOf("\r\n"); at >= 0 && at < shifted; at = source.saved.indexOf("\r\n", at + 2))
      shifted++;
    return shifted;
  };
  let [result, from] = ["", 0];
  for (const { place, text } of edits.toSorted((a, b) => a.place.start - b.place.start)) {
    result += source.saved.slice(from, savedOffset(place.start)) + text.replaceAll("\n", lineEndingOf(source.saved));
    from = savedOffset(place.end);
  }
  return result + source.saved.slice(from);
}

/** Adds texts to a JSON list after one of its items, on lines of their own if that item has one. */
export function insertingAfter({ source, start, end }: Place, texts: readonly string[]): Fix {
  const before = source.text.slice(source.lineAt(start).start, start);
  const gap = before.trim() === "" ? `\n${before}` : " ";
  return inserting(source, end, texts.map((text) => `,${gap}${JSON.stringify(text)}`).join(""));
}
