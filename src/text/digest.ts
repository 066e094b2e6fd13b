import { createHash } from "node:crypto";

/** The start of a SHA-256, in hexadecimal. */
export function digest(length: number, ...parts: unknown[]): string {
  return createHash("sha256").update(parts.join("\0")).digest("hex").slice(0, length);
}
