import { closeSync, openSync, readSync } from "node:fs";
import { detectEncoding } from "../text/decode.js";

const CHUNK_BYTES = 64 * 1024;

/** The lines of a file of any size, in bounded memory. One longer than `mostCharacters` comes as undefined. */
export function* streamLines(path: string, mostCharacters: number): Generator<string | undefined> {
  const descriptor = openSync(path, "r");
  try {
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    const readChunk = (): Buffer => buffer.subarray(0, readSync(descriptor, buffer));
    let chunk = readChunk();
    // A chunk of plain ASCII says nothing about a code page, and programs write none.
    const decoder = new TextDecoder(/^utf-16.*/.exec(detectEncoding(chunk))?.[0] ?? "utf-8");
    let open: string | undefined = "";
    const extend = (text: string): string | undefined =>
      open === undefined || open.length + text.length > mostCharacters ? undefined : open + text;
    for (; chunk.length > 0; chunk = readChunk()) {
      const parts = decoder.decode(chunk, { stream: true }).split("\n");
      const rest = parts.pop() ?? "";
      for (const part of parts) {
        yield extend(part);
        open = "";
      }
      open = extend(rest);
    }
    if (open !== "") yield open;
  } finally {
    closeSync(descriptor);
  }
}
