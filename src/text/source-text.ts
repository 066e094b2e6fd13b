import { findFirstIndexWhere } from "./collections.js";

/** A half-open range of offsets into `SourceText.text`. */
export interface Span {
  start: number;
  end: number;
}

/** A range in a particular file. */
export interface Place extends Span {
  source: SourceText;
}

/** Lines and UTF-16 columns count from 1. */
export interface Position {
  line: number;
  column: number;
}

export class SourceText {
  /** The content with LF line endings, which leaves lines and columns as they were saved. */
  readonly text: string;
  #lineStarts: number[] | undefined;

  constructor(
    readonly path: string,
    /** The content with its own line endings. */
    readonly saved: string,
    /** The code page that it was read in, if that had to be guessed. */
    readonly guessedEncoding?: string,
  ) {
    this.text = saved.includes("\r") ? saved.replace(/\r\n?/g, "\n") : saved;
  }

  get lineCount(): number {
    return this.#starts().length - (this.text === "" || this.text.endsWith("\n") ? 1 : 0);
  }

  position(offset: number): Position {
    const starts = this.#starts();
    const line = Math.max(
      1,
      findFirstIndexWhere(starts, (start) => start > offset),
    );
    return { line, column: offset - (starts[line - 1] ?? 0) + 1 };
  }

  line(number: number): Place {
    const starts = this.#starts();
    const next = starts[number];
    return this.place(starts[number - 1] ?? this.text.length, next === undefined ? this.text.length : next - 1);
  }

  lineAt(offset: number): Place {
    return this.line(this.position(offset).line);
  }

  place(start: number, end: number): Place {
    return { source: this, start, end };
  }

  slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  #starts(): number[] {
    this.#lineStarts ??= findLineStarts(this.text);
    return this.#lineStarts;
  }
}

export function getTextAt(place: Place): string {
  return place.source.slice(place);
}

/** The first occurrence of `text` inside a place, or the place itself if it is spelled otherwise there. */
export function narrow(place: Place, text: string): Place {
  const at = text === "" ? -1 : getTextAt(place).indexOf(text);
  return at < 0 ? place : place.source.place(place.start + at, place.start + at + text.length);
}

export function findLineStarts(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  return starts;
}
