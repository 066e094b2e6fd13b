// Saves into a release's folder.
import { cpSync } from "node:fs";
import { write } from "../../support/repository.js";
import { PLACEHOLDERS } from "../support/releases.js";

const WIDTH = 120;

/** JSON with each value on one line where it fits. */
function printCompactly(value, indent = "") {
  if (value === null || typeof value !== "object") return JSON.stringify(value);
  const isList = Array.isArray(value);
  const items = Object.entries(value).map(
    ([key, item]) => `${isList ? "" : `${JSON.stringify(key)}: `}${printCompactly(item, `${indent}  `)}`,
  );
  const line = isList ? `[${items.join(", ")}]` : `{ ${items.join(", ")} }`;
  if (!line.includes("\n") && indent.length + line.length <= WIDTH) return line;
  return `${line[0]}\n${items.map((item) => `${indent}  ${item}`).join(",\n")}\n${indent}${line.at(-1)}`;
}

export function freezeJson(release, name, value) {
  let text = `${printCompactly(value)}\n`;
  for (const [placeholder, real] of Object.entries(PLACEHOLDERS)) text = text.replaceAll(real, placeholder);
  write(release.locate(""), { [name]: text });
}

/** Copies a file or folder that the release wrote, byte for byte. */
export function freezeWritten(release, name, path) {
  cpSync(path, release.locate(`written/${name}`), { recursive: true, filter: (from) => !/[\\/]\.git$/.test(from) });
}
