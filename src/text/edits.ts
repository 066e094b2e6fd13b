// What a fix asks for, as plain data that survives copying. Only src/fix applies it.
import { memoize } from "./collections.js";
import { digest } from "./digest.js";
import { detectLineEnding } from "./encode.js";
import type { Place, SourceText, Span } from "./source-text.js";

/** A range of one version of a file. */
export interface FileRange extends Span {
  path: string;
  /** The digest of the text that the offsets count in, so that a file that has changed since is left alone. */
  basis: string;
}

export interface Replacement extends FileRange {
  kind: "replace";
  text: string;
}

export type Edit =
  | Replacement
  | { kind: "create"; path: string; text: string; isExecutable?: boolean }
  | { kind: "move"; path: string; to: string }
  | { kind: "make-executable"; path: string };

/** A file that we can write from the repository's own facts. */
export type Scaffold =
  | { name: "instructions" | "handoff" | "security-policy" | "test-gate" | "secret-scan" | "block-helper" }
  | { name: "index"; documents: string[] };

/** An edit that takes time or the network to work out, and so waits until its fix is chosen. */
export type DeferredEdit =
  | { kind: "scaffold"; path: string; scaffold: Scaffold; addsToStub?: boolean }
  | { kind: "pin-action"; range: FileRange; repository: string; folder: string; ref: string; endsLine: boolean };

export interface Fix {
  edits: (Edit | DeferredEdit)[];
  /** It guesses, removes words, widens a permission or uses the network. */
  isUnsafe?: boolean;
}

export const digestSource = memoize(({ saved }: SourceText): string => digest(32, saved));

export function toFileRange({ source, start, end }: Place): FileRange {
  return { path: source.path, basis: digestSource(source), start, end };
}

export function toReplacement(place: Place, text: string): Replacement {
  return { kind: "replace", ...toFileRange(place), text };
}

export function fixByReplacing(place: Place, text: string, isUnsafe = false): Fix {
  return { edits: [toReplacement(place, text)], isUnsafe };
}

export function fixByInserting(source: SourceText, offset: number, text: string): Fix {
  return fixByReplacing(source.place(offset, offset), text);
}

/** Adds a paragraph at the end. */
export function appendParagraph(source: SourceText, text: string): Edit {
  const gap = source.text === "" || source.text.endsWith("\n\n") ? "" : source.text.endsWith("\n") ? "\n" : "\n\n";
  return toReplacement(source.place(source.text.length, source.text.length), gap + text);
}

/** Takes text out, with its line if nothing else is on it. */
export function fixByRemoving({ source, start, end }: Place, isUnsafe = false): Fix {
  const [before, after] = [
    source.text.slice(source.lineAt(start).start, start),
    source.text.slice(end, source.lineAt(end).end),
  ];
  if (/^\s*([-*+] \s*)?$/.test(before + after))
    return fixByReplacing(
      source.place(start - before.length, Math.min(source.text.length, end + after.length + 1)),
      "",
      isUnsafe,
    );
  const countBlanks = (text: string, pattern: RegExp): number => pattern.exec(text)?.[0].length ?? 0;
  return fixByReplacing(
    after.trim() === ""
      ? source.place(start - countBlanks(before, /(?<! ) *$/), end)
      : source.place(start, end + countBlanks(after, /^ */)),
    "",
    isUnsafe,
  );
}

/** Only the replaced ranges change, even where line endings are mixed. */
export function spliceText(source: SourceText, edits: readonly Replacement[]): string {
  const getSavedOffset = (offset: number): number => {
    let shifted = offset;
    for (let at = source.saved.indexOf("\r\n"); at >= 0 && at < shifted; at = source.saved.indexOf("\r\n", at + 2))
      shifted++;
    return shifted;
  };
  let [result, from] = ["", 0];
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start)) {
    result += source.saved.slice(from, getSavedOffset(start)) + text.replaceAll("\n", detectLineEnding(source.saved));
    from = getSavedOffset(end);
  }
  return result + source.saved.slice(from);
}

/** Adds texts to a JSON list after one of its items, on lines of their own if that item has one. */
export function fixByInsertingAfter({ source, start, end }: Place, texts: readonly string[]): Fix {
  const before = source.text.slice(source.lineAt(start).start, start);
  const gap = before.trim() === "" ? `\n${before}` : " ";
  return fixByInserting(source, end, texts.map((text) => `,${gap}${JSON.stringify(text)}`).join(""));
}
