// Characters that a model reads and a reviewer does not see.
import type { Place, SourceText } from "../text/source-text.js";

export interface HiddenRun extends Place {
  kind: "tag" | "bidirectional" | "zero-width";
  /** What tag characters spell. */
  spelled?: string;
}

const TAGS = /[\u{E0000}-\u{E007F}]+/gu;
const BIDIRECTIONAL = /[\u202a-\u202e\u2066-\u2069]+/gu;
const ZERO_WIDTH = /(?:[\u200b\u200c\u2060-\u2064\ufeff\u180e]|\u200d)+|(?:\p{Variation_Selector}){3,}/gu;

const RIGHT_TO_LEFT = /[\p{Script=Arabic}\p{Script=Hebrew}\p{Script=Syriac}\p{Script=Thaana}]/u;
/** Scripts whose spelling or line breaking needs invisible characters. */
const JOINING =
  /(?![\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Script=Common}\p{Variation_Selector}])[\p{L}\p{M}]/u;

function isNeeded({ source, start, end, kind }: HiddenRun): boolean {
  const run = source.text.slice(start, end);
  const [before, after] = [source.text.slice(Math.max(0, start - 4), start), source.text.slice(end, end + 2)];
  // The flags of England, Scotland and Wales are spelled in tags.
  if (kind === "tag") return before.endsWith("🏴") && /^[\u{E0061}-\u{E007A}]{4,6}\u{E007F}$/u.test(run);
  if (kind === "bidirectional")
    return !/[\u202d\u202e]/.test(run) && RIGHT_TO_LEFT.test(source.slice(source.lineAt(start)));
  if (run === "\u200d" && /\p{Extended_Pictographic}/u.test(before) && /^\p{Extended_Pictographic}/u.test(after))
    return true;
  return run.length === 1 && JOINING.test(before.slice(-1) + after.slice(0, 1));
}

export function findHiddenRuns(source: SourceText): HiddenRun[] {
  if (!/[\u180e\u200b-\u2069\ufeff\udb40]|[\ufe00-\ufe0f]{3}/.test(source.text)) return [];
  const patterns = { tag: TAGS, bidirectional: BIDIRECTIONAL, "zero-width": ZERO_WIDTH };
  return Object.entries(patterns)
    .flatMap(([kind, pattern]) =>
      [...source.text.matchAll(pattern)].map(
        ({ 0: run, index }): HiddenRun => ({
          ...source.place(index, index + run.length),
          kind: kind as HiddenRun["kind"],
          spelled:
            kind === "tag"
              ? String.fromCharCode(...[...run].slice(0, 200).map((tag) => (tag.codePointAt(0) ?? 0) & 0x7f))
              : undefined,
        }),
      ),
    )
    .filter((run) => !isNeeded(run))
    .sort((a, b) => a.start - b.start);
}
