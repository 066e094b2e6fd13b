import { distance } from "fastest-levenshtein";

export function formatNumber(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function count(amount: number, singular: string, plural = `${singular}s`): string {
  return `${formatNumber(amount)} ${amount === 1 ? singular : plural}`;
}

export function formatBytes(bytes: number): string {
  const mebibytes = bytes / 2 ** 20;
  return mebibytes >= 1 ? `${Math.ceil(mebibytes * 10) / 10} MiB` : `${Math.ceil(bytes / 1024)} KiB`;
}

export function formatList(items: readonly string[], conjunction = "and"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

export function shorten(text: string, length: number): string {
  const line = text.replace(/\s+/g, " ").trim();
  return line.length <= length ? line : `${line.slice(0, length - 1).replace(/\s+\S*$/, "")}…`;
}

/** The known name that `name` is a slip of, ignoring case and separators. */
export function findNearMiss(name: string, known: Iterable<string>): string | undefined {
  const fold = (text: string): string => text.toLowerCase().replace(/[-_\s]/g, "");
  const folded = fold(name);
  let best: string | undefined;
  let bestDistance = folded.length < 4 ? 1 : folded.length < 8 ? 2 : 3;
  for (const candidate of known) {
    const other = fold(candidate);
    const edits = swapsTwoLetters(folded, other) ? 1 : distance(folded, other);
    if (edits < bestDistance) [best, bestDistance] = [candidate, edits];
  }
  return best;
}

function swapsTwoLetters(a: string, b: string): boolean {
  const at = a.length === b.length ? [...a].findIndex((letter, index) => letter !== b[index]) : -1;
  return at >= 0 && a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2);
}

/** Text on one line, with each run of blank space as one space. */
export function toOneLine(text: string): string {
  return text.replace(/\s+/g, (blanks) => (/[\n\r\u2028\u2029]/.test(blanks) ? " " : blanks)).trim();
}

/** For file and branch names. Letters of any script stay, without their accents if they are Latin. */
export function toKebabCase(text: string, length = 60): string {
  const plain = text
    .normalize("NFD")
    .replace(/(?<=[a-z])\p{M}+|['’]/giu, "")
    .normalize("NFC")
    .toLowerCase();
  const slug = plain.replace(/[^\p{L}\p{M}\p{N}]+/gu, "-").replace(/^-|-$/g, "");
  const characters = [...slug];
  return characters.length <= length
    ? slug
    : characters
        .slice(0, length + 1)
        .join("")
        .replace(/-[^-]*$|.$/u, "");
}

/** Like `findNearMiss`, and also the name that `name` is with a short word put on its end. */
export function findTwin(name: string, known: Iterable<string>): string | undefined {
  const names = [...known].filter((other) => other !== name);
  const isStem = (other: string): boolean =>
    other.length >= 2 && name.startsWith(other) && /^([-_][a-z]{1,7}|[a-z])$/i.test(name.slice(other.length));
  return findNearMiss(name, names) ?? names.filter(isStem).sort((a, b) => b.length - a.length)[0];
}

export function joinParagraphs(...texts: (string | undefined | false)[]): string {
  return texts.filter(Boolean).join("\n\n");
}

export function suggestName(name: string | undefined): string | undefined {
  return name && `Did you mean \`${name}\`?`;
}
