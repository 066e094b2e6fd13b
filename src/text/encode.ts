import { encodeInCodePage } from "./code-pages.js";
import { decode, detectEncoding } from "./decode.js";

export function detectLineEnding(saved: string): string {
  return saved.split("\r\n").length - 1 > (saved.split("\n").length - 1) / 2 ? "\r\n" : "\n";
}

/** New text, with LF line endings, saved the way that `original` was: its encoding, mark and line endings. */
export function encodeLike(original: Buffer, text: string): Buffer {
  return encodeAs(original, text.replaceAll("\n", detectLineEnding(decode(original) ?? "")));
}

/** Text as it is, in the encoding of `original` and with its mark. */
export function encodeAs(original: Buffer, text: string): Buffer {
  const encoding = detectEncoding(original);
  const saved = (/^(efbbbf|fffe|feff)/.test(original.toString("hex", 0, 3)) ? "\ufeff" : "") + text;
  if (encoding === "utf-16le") return Buffer.from(saved, "utf16le");
  if (encoding === "utf-16be") return Buffer.from(saved, "utf16le").swap16();
  // UTF-8 takes over where the code page lacks a character.
  return (encoding !== "utf-8" && encodeInCodePage(saved, encoding)) || Buffer.from(saved);
}
