import { decodeSource } from "../system/read-text.js";
import { InputError, Unreadable } from "../text/errors.js";
import { limits } from "../text/limits.js";
import type { SourceText } from "../text/source-text.js";
import { formatBytes } from "../text/wording.js";

export async function readStandardInput(): Promise<SourceText> {
  if (process.stdin.isTTY) throw new InputError("nothing is piped in; name a file instead");
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin) {
    size += chunk.length;
    if (size > limits.fileBytes)
      throw new InputError(`standard input is over the limit of ${formatBytes(limits.fileBytes)} per file`);
    chunks.push(chunk);
  }
  const source = decodeSource("<stdin>", Buffer.concat(chunks));
  if (source instanceof Unreadable) throw new InputError(`standard input ${source.reason}`);
  return source;
}
