import { structuredPatch } from "diff";
import type { Draft } from "../../fix/draft.js";
import type { Repository } from "../../repo/repository.js";
import { maskSecrets } from "../../repo/secrets/credentials.js";
import { decode } from "../../text/decode.js";
import { type Terminal, toPrintable } from "./text.js";

/** A draft as a unified diff, to be read: secrets are masked, and invisible characters are spelled out. */
export function renderDiff(repo: Repository, { files, originals, moves }: Draft, { colors }: Terminal): string {
  const toText = (bytes?: Buffer): string => maskSecrets(((bytes && decode(bytes)) ?? "").replaceAll("\r\n", "\n"));
  const makeVisible = (line: string): string =>
    toPrintable(
      line.replace(
        /[\u200b\u2060-\u2064\ufeff\u{E0000}-\u{E007F}]/gu,
        (mark) => `<U+${mark.codePointAt(0)?.toString(16).toUpperCase()}>`,
      ),
    );
  return [...files]
    .flatMap(([path, file]) => {
      if (!file) return [];
      const from = moves.get(path) ?? path;
      const before = originals.get(from);
      const { hunks } = structuredPatch("", "", toText(before?.bytes), toText(file.bytes), "", "", { context: 2 });
      const lines = hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines: changed }) => [
        colors.cyan(`@@ -${oldLines === 0 ? oldStart - 1 : oldStart},${oldLines} +${newStart},${newLines} @@`),
        ...changed.map((line) =>
          (line.startsWith("+") ? colors.green : line.startsWith("-") ? colors.red : String)(makeVisible(line)),
        ),
      ]);
      const head = [`--- ${before ? `a/${repo.display(from)}` : "/dev/null"}`, `+++ b/${repo.display(path)}`].map(
        (line) => colors.bold(toPrintable(line)),
      );
      return `${[...head, ...(before && before.mode !== file.mode ? ["(made executable)"] : []), ...lines].join("\n")}\n\n`;
    })
    .join("");
}
