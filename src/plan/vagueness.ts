const VAGUE =
  /\b((works?|functions?|behaves?|adapts?) (correctly|properly|well|fine|as expected|as intended)|(is|are|looks?|feels?|runs?) (good|great|nice|clean|fast|quick|easy|intuitive|robust|scalable|secure|efficient|modern)|user[- ]friendly|good (ux|performance)|follows? best practices|handles? (all )?(errors|edge cases)( \w+ly)?$|(make|made) (it|things) (better|work|faster|nicer)|improve (it|things|stuff|performance|ux|quality)$|as needed|and so on|stuff|whatever|tbd|etc\.?$|(it|everything) works$)/i;

/** The words that keep a statement from being checked, or undefined if it can be. A figure or a name pins it down. */
export function findVagueWords(statement: string): string | undefined {
  const text = statement.trim().replace(/[.!]$/, "");
  return /\d|`[^`]+`|"[^"]+"/.test(text) ? undefined : VAGUE.exec(text)?.[0];
}
