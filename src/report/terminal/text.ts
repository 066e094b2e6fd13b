import { eastAsianWidth } from "get-east-asian-width";
import picocolors from "picocolors";
import { maskSecrets } from "../../repo/secrets/credentials.js";
import { sum } from "../../text/collections.js";

export type Colors = ReturnType<typeof picocolors.createColors>;

export interface Terminal {
  colors: Colors;
  /** Infinite when the output is not a terminal, so that each message stays on one line for grep. */
  width: number;
}

export const PLAIN: Terminal = { colors: picocolors.createColors(false), width: Number.POSITIVE_INFINITY };

export function detectTerminal(stream: NodeJS.WriteStream): Terminal {
  if (!stream.isTTY) return PLAIN;
  const hasColor = !process.env.NO_COLOR && process.env.TERM !== "dumb";
  return { colors: picocolors.createColors(hasColor), width: Math.max(40, Math.min(stream.columns || 80, 120)) };
}

/** Text from a repository must not move the cursor, recolour the screen, reverse the line or show a secret. The length is kept. */
export function toPrintable(text: string): string {
  return maskSecrets(text)
    .replace(/[\t\n]/g, " ")
    .replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");
}

export function measureWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return sum(
    [...text].map((character) =>
      /[\p{M}\p{Cf}]/u.test(character) ? 0 : eastAsianWidth(character.codePointAt(0) ?? 0),
    ),
  );
}

export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  if (width === Number.POSITIVE_INFINITY) return [toPrintable(text).replace(/^ +/, "")];
  let line = "";
  for (const word of toPrintable(text).split(" ")) {
    if (line && measureWidth(line) + 1 + measureWidth(word) > width) {
      lines.push(line);
      line = word;
    } else {
      line = line ? `${line} ${word}` : word;
    }
  }
  return [...lines, line];
}

/** Wrapped text that hangs after a prefix of `indent` columns. */
export function wrapHanging(
  prefix: string,
  indent: number,
  text: string,
  width: number,
  paint = (line: string): string => line,
): string[] {
  return wrap(text, width - indent).map((line, index) => (index === 0 ? prefix : " ".repeat(indent)) + paint(line));
}

/** The longest start of `text` that fits. */
export function fit(text: string, width: number): string {
  let fitted = "";
  for (const character of text) {
    if (measureWidth(fitted + character) > width) break;
    fitted += character;
  }
  return fitted;
}
