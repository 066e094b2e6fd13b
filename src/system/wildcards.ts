// Matches a glob without backtracking, for the patterns that would make a regular expression run for ever.

/** After a mismatch only the latest wildcard takes more, which is enough and takes quadratic time at worst. */
function matchesInOrder(
  parts: readonly string[],
  items: ArrayLike<string>,
  wildcard: string,
  fits: (part: string, item: string) => boolean,
): boolean {
  let [part, item, lastWildcard, taken] = [0, 0, -1, 0];
  while (item < items.length) {
    if (parts[part] === wildcard) [lastWildcard, taken] = [part++, item];
    else if (part < parts.length && fits(parts[part] ?? "", items[item] ?? "")) [part, item] = [part + 1, item + 1];
    else if (lastWildcard < 0) return false;
    else [part, item] = [lastWildcard + 1, ++taken];
  }
  return parts.slice(part).every((rest) => rest === wildcard);
}

function fitsCharacter(part: string, character: string): boolean {
  if (!/^\[.+\]$/.test(part)) return part === "?" || part.replace(/^\\(?=.)/, "") === character;
  const isNegated = /^\[[!^]/.test(part);
  const ranges = [...part.slice(isNegated ? 2 : 1, -1).matchAll(/(.)(?:-(.))?/g)];
  return ranges.some(([, from = "", to = from]) => from <= character && character <= to) !== isNegated;
}

export function createWildcardMatcher(glob: string): (path: string) => boolean {
  const segments = glob.replace(/^\.\//, "").split("/");
  const partsOf = new Map(segments.map((segment) => [segment, segment.match(/\\.|\[[^\]]{1,99}\]|./gs) ?? []]));
  const fitsName = (segment: string, name: string): boolean =>
    matchesInOrder(partsOf.get(segment) ?? [], name, "*", fitsCharacter);
  return (path) => matchesInOrder(segments, path.split("/"), "**", fitsName);
}
